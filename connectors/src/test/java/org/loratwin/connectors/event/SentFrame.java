package org.loratwin.connectors.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;

/** A frame that a test knows to have been received, and its event as each server writes it. */
public record SentFrame(
        String devEui,
        String name,
        long timeMs,
        long counter,
        String devAddr,
        int port,
        String payloadHex,
        int spreadingFactor,
        long frequencyHz,
        int rssi,
        double snr) {
    public static final long START_MS = Instant.parse("2024-03-12T08:00:00Z").toEpochMilli();
    public static final String APPLICATION = "17c82e96-be03-4f38-aef3-f83d48582d97";
    private static final String UUID_TEXT = "3ac7e3c4-4401-4b8d-9386-a5c902f9202d";
    private static final List<String> NAMES =
            List.of("pump", "Café 2", "a,b;c", "say \"hi\" {now}", "=1+1", "back\\slash");

    public static SentFrame frame(long counter) {
        return new SentFrame(
                "00aa00bb00cc00dd",
                "pump",
                START_MS + 600_000 * counter,
                counter,
                "01ab02cd",
                2,
                "f1e2d3",
                9,
                868_300_000,
                -101,
                7.5);
    }

    /** Returns a few devices' frames over two days, in time order, with losses, zeros and new sessions. */
    public static List<SentFrame> traffic(Random random, int frames) {
        int devices = 1 + random.nextInt(NAMES.size());
        long[] counters = new long[devices];
        int[] addresses = random.ints(devices).toArray();
        List<SentFrame> sent = new ArrayList<>();
        for (int i = 0; i < frames; i++) {
            int device = random.nextInt(devices);
            if (random.nextInt(40) == 0) {
                counters[device] = 0;
                addresses[device] = random.nextInt();
            }
            byte[] payload = new byte[1 + random.nextInt(20)];
            random.nextBytes(payload);
            sent.add(new SentFrame(
                    "a84041fffe00000" + device,
                    NAMES.get(device),
                    START_MS + i * (172_800L / frames) * 1000,
                    counters[device],
                    HexFormat.of().toHexDigits(addresses[device]),
                    1 + random.nextInt(200),
                    HexFormat.of().formatHex(payload),
                    7 + random.nextInt(6),
                    867_100_000 + 200_000 * random.nextInt(8),
                    -40 - random.nextInt(90),
                    random.nextInt(5) == 0 ? 0 : random.nextInt(-80, 40) / 4.0));
            counters[device] += random.nextInt(20) == 0 ? 1 + random.nextInt(3000) : 1 + random.nextInt(2);
        }
        return sent;
    }

    /** Returns what a reader made of a frame, to be compared with what was sent. */
    public static SentFrame of(Uplink uplink) {
        Reception heard = uplink.reception();
        return new SentFrame(
                uplink.device().id(),
                uplink.device().name(),
                uplink.timeMs(),
                uplink.counter(),
                uplink.devAddr(),
                uplink.port(),
                HexFormat.of().formatHex(uplink.payload()),
                heard.modulation().spreadingFactor(),
                heard.frequencyHz(),
                heard.rssiDbm().intValue(),
                heard.snrDb());
    }

    public SentFrame withoutDevAddr() {
        return new SentFrame(
                devEui, name, timeMs, counter, null, port, payloadHex, spreadingFactor, frequencyHz, rssi, snr);
    }

    public SentFrame at(long otherMs) {
        return new SentFrame(
                devEui, name, otherMs, counter, devAddr, port, payloadHex, spreadingFactor, frequencyHz, rssi, snr);
    }

    public Instant time() {
        return Instant.ofEpochMilli(timeMs);
    }

    public String chirpStackV4() {
        return json(
                        "{'deduplicationId':'%s','time':'%s','deviceInfo':{'tenantName':'t','applicationId':'%s','applicationName':'Plant','deviceName':%s,"
                                + "'devEui':'%s','tags':{'fCnt':'9'}},'devAddr':'%s','adr':true,%s%s'fPort':%d,'data':'%s','object':{'fCnt':1.0,'rssi':-1},"
                                + "'rxInfo':[{'gatewayId':'01','rssi':-140,'snr':-22},{'gatewayId':'02','nsTime':'%s','rssi':%d,%s'context':'AA=='}],"
                                + "'txInfo':{'frequency':%d,'modulation':{'lora':{'bandwidth':125000,'spreadingFactor':%d,'codeRate':'CR_4_5'}}}}",
                        UUID_TEXT,
                        time().minusSeconds(1800).toString().replace("Z", "+00:00"),
                        APPLICATION,
                        quotedName(),
                        devEui,
                        devAddr,
                        unlessZero("dr", 12 - spreadingFactor),
                        unlessZero("fCnt", counter),
                        port,
                        base64(payloadHex),
                        time(),
                        rssi,
                        unlessZero("snr", snr),
                        frequencyHz,
                        spreadingFactor)
                .replace(
                        "{\"gatewayId\":\"01\",\"rssi\":-140,\"snr\":-22},",
                        counter % 2 == 0 ? "" : "{\"gatewayId\":\"01\",\"rssi\":-140,\"snr\":-22},");
    }

    public String chirpStackV3Legacy() {
        return json(
                "{'applicationID':'7','applicationName':'Plant','deviceName':%s,'devEUI':'%s','rxInfo':[{'gatewayID':'01','name':'roof','time':'%s','rssi':%d,"
                        + "'loRaSNR':%s}],'txInfo':{'frequency':%d,'dr':%d},'adr':false,'fCnt':%d,'fPort':%d,'data':'%s','object':{'data':{'fCnt':3}}}",
                quotedName(),
                devEui,
                time(),
                rssi,
                snr,
                frequencyHz,
                12 - spreadingFactor,
                counter,
                port,
                base64(payloadHex));
    }

    public String chirpStackV3() {
        return json(
                "{'applicationID':'7','applicationName':'Plant','deviceName':%s,'devEUI':'%s','rxInfo':[{'gatewayID':'AQEBAQEBAQE=','time':null,'rssi':%d,"
                        + "'loRaSNR':%s}],'txInfo':{'frequency':%d,'modulation':'LORA','loRaModulationInfo':{'bandwidth':125,'spreadingFactor':%d,'codeRate':'4/5'}},"
                        + "'adr':true,'dr':%d,'fCnt':%d,'fPort':%d,'data':'%s','objectJSON':'{\\'fCnt\\':3}','devAddr':'%s','publishedAt':'%s'}",
                quotedName(),
                base64(devEui),
                rssi,
                snr,
                frequencyHz,
                spreadingFactor,
                12 - spreadingFactor,
                counter,
                port,
                base64(payloadHex),
                base64(devAddr),
                time());
    }

    public String thingsStack() {
        return json(
                "{'end_device_ids':{'device_id':%s,'application_ids':{'application_id':'plant'},'dev_eui':'%S','dev_addr':'%S'},'correlation_ids':['as:up:1'],"
                        + "'received_at':'%s','uplink_message':{'f_port':%d,%s'frm_payload':'%s','decoded_payload':{'f_cnt':5},'rx_metadata':[{'gateway_ids':{'gateway_id':'roof'},"
                        + "'timestamp':2463457000,'rssi':%d,%s'channel_rssi':%d}],'settings':{'data_rate':{'lora':{'bandwidth':125000,'spreading_factor':%d}},'frequency':'%d',"
                        + "'timestamp':1463457000},'received_at':'%s','last_battery_percentage':{'f_cnt':77,'received_at':'2023-01-01T00:00:00Z'}}}",
                quotedName(),
                devEui,
                devAddr,
                time().plusMillis(205),
                port,
                unlessZero("f_cnt", counter),
                base64(payloadHex),
                rssi,
                unlessZero("snr", snr),
                rssi,
                spreadingFactor,
                frequencyHz,
                time().plusNanos(999));
    }

    public String console(String eventName) {
        return json(
                        "{'name':'%s','time':'%s','identifiers':[{'device_ids':{'device_id':'x'}}],'data':",
                        eventName, time().plusMillis(300))
                + thingsStack() + ",\"unique_id\":\"01H\"}";
    }

    public String helium() {
        return json(
                "{'app_eui':'0000000000000001','decoded':{'payload':{'fcnt':1}},'dev_eui':'%S','devaddr':'%S','fcnt':%d,'hotspots':[{'frequency':%s,'id':'11x','lat':'unknown',"
                        + "'name':'tall-cat','reported_at':%d,'rssi':%d.0,'snr':%s,'spreading':'SF%dBW125'}],'id':'%s','name':%s,'payload':'%s','port':%d,'reported_at':%d,'type':'uplink'}",
                devEui,
                devAddr,
                counter,
                (double) (float) (frequencyHz / 1e6),
                timeMs - 40,
                rssi,
                snr,
                spreadingFactor,
                UUID_TEXT,
                quotedName(),
                base64(payloadHex),
                port,
                timeMs);
    }

    /** Written by the protobuf library, with the field numbers of ChirpStack's integration.proto. */
    public byte[] protobuf() {
        Message timestamp = new Message().number(1, timeMs / 1000).number(2, timeMs % 1000 * 1_000_000);
        return new Message()
                .text(1, UUID_TEXT)
                .nested(2, new Message().number(1, 315_964_800))
                .nested(3, deviceInfo())
                .text(4, devAddr)
                .number(5, 1)
                .number(6, 12 - spreadingFactor)
                .number(7, counter)
                .number(8, port)
                .bytes(10, HexFormat.of().parseHex(payloadHex))
                .nested(
                        12,
                        new Message()
                                .text(1, "02")
                                .number(6, rssi)
                                .real(7, (float) snr)
                                .number(16, 2)
                                .nested(17, timestamp))
                .nested(
                        13,
                        new Message()
                                .number(1, frequencyHz)
                                .nested(
                                        2,
                                        new Message()
                                                .nested(
                                                        3,
                                                        new Message()
                                                                .number(1, 125_000)
                                                                .number(2, spreadingFactor)
                                                                .number(5, 1))))
                .text(16, "eu868")
                .text(99, "a field of a later version")
                .toBytes();
    }

    /** Returns the binary events of other types: join, status, log, ack and txack. */
    public List<byte[]> otherProtobuf() {
        Message timestamp = new Message().number(1, timeMs / 1000);
        Supplier<Message> usual =
                () -> new Message().text(1, UUID_TEXT).nested(2, timestamp).nested(3, deviceInfo());
        return Stream.of(
                        usual.get().text(4, devAddr),
                        usual.get().number(5, 10).number(6, 1).number(7, 1).real(8, 75.5f),
                        new Message()
                                .nested(1, timestamp)
                                .nested(2, deviceInfo())
                                .number(3, 1)
                                .number(4, 7)
                                .text(5, "retransmission")
                                .nested(6, new Message().text(1, "f_cnt_up").text(2, "4")),
                        usual.get().text(4, UUID_TEXT).number(5, 1).number(6, 3),
                        new Message()
                                .number(1, 123_456)
                                .nested(2, timestamp)
                                .nested(3, deviceInfo())
                                .text(4, UUID_TEXT)
                                .number(5, 3)
                                .text(6, "02")
                                .nested(7, new Message().number(1, frequencyHz)))
                .map(Message::toBytes)
                .toList();
    }

    private Message deviceInfo() {
        return new Message().text(3, APPLICATION).text(4, "Plant").text(7, name).text(8, devEui);
    }

    /** Returns JSON that was written with single quotes. */
    public static String json(String format, Object... values) {
        return String.format(Locale.ROOT, format.replace('\'', '"'), values);
    }

    private String quotedName() {
        return new TextNode(name).toString();
    }

    private static String unlessZero(String key, Number value) {
        return value.doubleValue() == 0 ? "" : "\"" + key + "\":" + value + ",";
    }

    private static String base64(String hex) {
        return Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex));
    }

    private static final class Message {
        private final UnknownFieldSet.Builder fields = UnknownFieldSet.newBuilder();

        Message number(int field, long value) {
            if (value != 0) {
                fields.mergeField(
                        field,
                        UnknownFieldSet.Field.newBuilder().addVarint(value).build());
            }
            return this;
        }

        Message real(int field, float value) {
            if (value != 0) {
                fields.mergeField(
                        field,
                        UnknownFieldSet.Field.newBuilder()
                                .addFixed32(Float.floatToIntBits(value))
                                .build());
            }
            return this;
        }

        Message bytes(int field, byte[] value) {
            fields.mergeLengthDelimitedField(field, ByteString.copyFrom(value));
            return this;
        }

        Message text(int field, String value) {
            return bytes(field, value.getBytes(UTF_8));
        }

        Message nested(int field, Message value) {
            return bytes(field, value.toBytes());
        }

        byte[] toBytes() {
            return fields.clone().build().toByteArray();
        }
    }
}
