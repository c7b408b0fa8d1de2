package org.loratwin.app.field;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** Writes one DevEUI's uplinks as either server's events, in the order in which they are sent. */
final class Traffic {
    private static final long START_MS =
            Instant.parse("2024-05-06T07:08:09.123Z").toEpochMilli();

    /** A server, a band, and the numbers of a device there. */
    record Network(
            boolean chirpStack,
            String region,
            long frequencyHz,
            int spreadingFactor,
            int periodSeconds,
            int firstCounter) {}

    final Network network;
    String application = "works";
    int devAddr = 1;
    int port = 2;
    int spreadingFactor;

    /** How much earlier the gateway dates a frame than the server. */
    double gatewayLagSeconds;

    boolean serverTime = true;

    private final List<String> events = new ArrayList<>();

    Traffic(Network network) {
        this.network = network;
        spreadingFactor = network.spreadingFactor;
    }

    /** Returns a payload of 2-byte measurements, newest first, whose values count up from 1000. */
    static byte[] measurements(int newest, int r) {
        ByteBuffer payload = ByteBuffer.allocate(2 * (r + 1));
        for (int age = 0; age <= r; age++) {
            payload.putShort((short) (1000 + newest - age));
        }
        return payload.array();
    }

    /** Sends a frame, that many periods after the start, with a payload that no other has. */
    void send(long counter, double periods) {
        send(counter, periods, measurements(3 * events.size(), 1));
    }

    void send(long counter, double periods, byte[] payload) {
        long timeMs = START_MS + Math.round(1000 * periods * network.periodSeconds);
        Instant server = Instant.ofEpochMilli(timeMs);
        Instant gateway = Instant.ofEpochMilli(timeMs - Math.round(1000 * gatewayLagSeconds));
        String data = Base64.getEncoder().encodeToString(payload);
        int fPort = payload.length == 0 ? 0 : port;
        String event = network.chirpStack
                ? String.format(
                        Locale.ROOT,
                        "{'time':'%s','deviceInfo':{'applicationId':'%s','devEui':'00aa00cc00000001'},'devAddr':'%08x','fCnt':%d,'fPort':%d,'data':'%s',"
                                + "'rxInfo':[{'gatewayId':'00ff00ff00000001','rssi':-105,'snr':3,'gwTime':'%s'%s}],"
                                + "'txInfo':{'frequency':%d,'modulation':{'lora':{'bandwidth':125000,'spreadingFactor':%d}}},'regionConfigId':'%s'}",
                        gateway,
                        application,
                        devAddr,
                        counter,
                        fPort,
                        data,
                        gateway,
                        serverTime ? ",'nsTime':'" + server + "'" : "",
                        network.frequencyHz,
                        spreadingFactor,
                        network.region)
                : String.format(
                        Locale.ROOT,
                        "{'end_device_ids':{'device_id':'probe','application_ids':{'application_id':'%s'},'dev_eui':'00AA00CC00000001','dev_addr':'%08X'},"
                                + "'uplink_message':{'f_cnt':%d,'f_port':%d,'frm_payload':'%s','rx_metadata':[{'gateway_ids':{'gateway_id':'mast'},'time':'%s','rssi':-105,'snr':3}],"
                                + "'settings':{'data_rate':{'lora':{'bandwidth':125000,'spreading_factor':%d}},'frequency':'%d'}%s}}",
                        application,
                        devAddr,
                        counter,
                        fPort,
                        data,
                        gateway,
                        spreadingFactor,
                        network.frequencyHz,
                        serverTime ? ",'received_at':'" + server + "'" : "");
        events.add(event.replace('\'', '"'));
    }

    Path write(Path folder) throws IOException {
        return Files.write(Files.createTempFile(folder, "traffic", ".ndjson"), events);
    }
}
