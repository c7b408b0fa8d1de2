package org.loratwin.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.function.BiConsumer;
import org.loratwin.app.cli.Json;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.connectors.mqtt.TestServer;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * The paper's plant behind a network server. Its sensors speak four dialects in turn, and obey the downlinks that reach
 * them: every third misses its first, and {@link #DEAF} hears none.
 */
final class SimulatedNetwork {
    static final int SENSORS = 40;
    static final int DEAF = 1;

    final Plant plant = new Plant(
            PlantDesign.PAPER.withJitter(2),
            System.currentTimeMillis() - Duration.ofDays(1).toMillis(),
            1);
    final int[] downlinks = new int[SENSORS];
    long published;

    SimulatedNetwork() {
        plant.addSensors(SENSORS, 0);
    }

    /** Lets time pass, and publishes the uplinks by topic. */
    void run(Duration time, BiConsumer<String, byte[]> broker) {
        for (Uplink uplink : plant.advance((double) time.toSeconds())) {
            Device device = uplink.device();
            Reception heard = uplink.reception();
            SentFrame frame = new SentFrame(
                    device.id(),
                    device.id(),
                    uplink.timeMs(),
                    uplink.counter(),
                    uplink.devAddr(),
                    1,
                    HexFormat.of().formatHex(uplink.payload()),
                    10,
                    heard.frequencyHz(),
                    heard.rssiDbm().intValue(),
                    heard.snrDb());
            String topic = "application/" + SentFrame.APPLICATION + "/device/" + device.id() + "/event/up";
            String site = '"' + SentFrame.APPLICATION + '"';
            switch (plant.sensorOf(device.id()) % 4) {
                case 0 -> broker.accept(topic, frame.chirpStackV4().getBytes(UTF_8));
                case 1 -> broker.accept(topic, frame.protobuf());
                case 2 ->
                    broker.accept(
                            topic, frame.chirpStackV3().replace("\"7\"", site).getBytes(UTF_8));
                default ->
                    broker.accept(
                            "v3/plant@ttn/devices/" + device.id() + "/up",
                            frame.thingsStack().replace("\"plant\"", site).getBytes(UTF_8));
            }
            published++;
        }
    }

    /** Reads a downlink as the sensor's server would. */
    void obey(TestServer.Published downlink) throws IOException {
        int sensor = plant.sensorOf(downlink.topic().split("/")[3]);
        byte[] payload = switch (sensor % 4) {
            case 1 ->
                UnknownFieldSet.parseFrom(downlink.payload())
                        .getField(5)
                        .getLengthDelimitedList()
                        .get(0)
                        .toByteArray();
            case 3 ->
                Json.MAPPER
                        .readTree(downlink.payload().toByteArray())
                        .at("/downlinks/0/frm_payload")
                        .binaryValue();
            default ->
                Json.MAPPER
                        .readTree(downlink.payload().toByteArray())
                        .get("data")
                        .binaryValue();
        };
        boolean lost = ++downlinks[sensor] == 1 && sensor % 3 == 0;
        if (!lost && sensor != DEAF) {
            plant.setRedundancy(sensor, payload[0]);
        }
    }
}
