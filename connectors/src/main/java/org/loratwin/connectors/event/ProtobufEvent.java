package org.loratwin.connectors.event;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.List;
import org.loratwin.connectors.event.EventFields.Clock;
import org.loratwin.twin.radio.Modulation;

/**
 * Walks one binary event of ChirpStack v4. A case is a tag: the field's number in integration.proto or gw.proto, times
 * 8, plus its wire type. Other types of event use the same numbers for other things, mostly with other wire types.
 */
final class ProtobufEvent {
    private static final int VARINT = WireFormat.WIRETYPE_VARINT;
    private static final int BYTES = WireFormat.WIRETYPE_LENGTH_DELIMITED;
    private static final int FLOAT = WireFormat.WIRETYPE_FIXED32;
    private static final int UUID_CHARS = 36;

    /** The enum CodeRate of gw.proto, by number. */
    private static final List<String> CODING_RATES =
            List.of("", "4/5", "4/6", "4/7", "4/8", "3/8", "2/6", "1/4", "1/6", "5/6", "4/5LI", "4/6LI", "4/8LI");

    private final CodedInputStream in;
    private final EventFields event;
    private double rssi;
    private double snr;
    private String gateway = "";
    private long timeMs;

    private interface Field {
        /** Reads the field if it matters, and returns whether it did. */
        boolean read(int tag) throws IOException;
    }

    ProtobufEvent(CodedInputStream in, EventFields event) {
        this.in = in;
        this.event = event;
        in.setRecursionLimit(EventLimits.MAX_DEPTH);
    }

    void read() throws IOException {
        event.protobuf = true;
        fields(this::uplink);
    }

    private boolean uplink(int tag) throws IOException {
        switch (tag) {
            case 1 * 8 + BYTES -> {
                // A log event starts with its time in place of a UUID, and the rest is shifted by one.
                if (in.readString().startsWith("\b")) {
                    event.seen.add(JsonKey.LOG);
                }
            }
            case 2 * 8 + BYTES -> {
                if (event.has(JsonKey.LOG)) {
                    message(this::deviceInfo);
                } else {
                    event.time(Clock.EVENT, time());
                }
            }
            case 3 * 8 + BYTES -> message(this::deviceInfo);
            case 4 * 8 + BYTES -> addressOrQueueItem(in.readString());
            case 6 * 8 + VARINT -> {
                event.seen.add(JsonKey.DATA_RATE);
                event.radio.dataRate(in.readUInt32());
            }
            case 7 * 8 + VARINT -> {
                event.counter = Integer.toUnsignedLong(in.readUInt32());
                // A status event has a flag here, but no DevAddr.
                if (event.has(JsonKey.DEV_ADDR)) {
                    event.seen.add(JsonKey.COUNTER);
                }
            }
            case 8 * 8 + VARINT -> {
                event.seen.add(JsonKey.PORT);
                event.port = in.readUInt32() & 0xFF;
            }
            case 10 * 8 + BYTES -> event.payloadBytes = in.readByteArray();
            case 12 * 8 + BYTES -> copy();
            case 13 * 8 + BYTES -> {
                event.seen.add(JsonKey.TX_INFO);
                message(this::txInfo);
            }
            case 14 * 8 + BYTES -> relay();
            case 16 * 8 + BYTES -> event.radio.region(in.readString());
            default -> {
                return false;
            }
        }
        return true;
    }

    private void addressOrQueueItem(String text) {
        if (text.length() == UUID_CHARS) {
            event.seen.add(JsonKey.QUEUE_ITEM);
        } else if (FieldValues.devAddr(text) != null) {
            event.seen.add(JsonKey.DEV_ADDR);
            event.devAddr = text;
        }
    }

    private boolean deviceInfo(int tag) throws IOException {
        switch (tag) {
            case 3 * 8 + BYTES -> event.applicationId = in.readString();
            case 4 * 8 + BYTES -> event.applicationName = in.readString();
            case 7 * 8 + BYTES -> event.deviceName = in.readString();
            case 8 * 8 + BYTES -> event.devEui = in.readString();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void copy() throws IOException {
        event.seen.add(JsonKey.RX_INFO);
        rssi = 0;
        snr = 0;
        gateway = "";
        message(this::rxInfo);
        event.radio.heard(gateway, rssi, rssi == 0 ? Double.NaN : snr);
    }

    private boolean rxInfo(int tag) throws IOException {
        switch (tag) {
            case 1 * 8 + BYTES -> gateway = in.readString();
            case 3 * 8 + BYTES -> event.gatewayTime(time());
            case 6 * 8 + VARINT -> rssi = in.readInt32();
            // As the JSON form writes it: -7.2, not -7.199999809.
            case 7 * 8 + FLOAT -> snr = Math.round(in.readFloat() * 1e4) / 1e4;
            case 15 * 8 + BYTES -> metadata();
            case 17 * 8 + BYTES -> event.time(Clock.SERVER, time());
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Reads how a relay heard the device. */
    private void relay() throws IOException {
        RadioFields link = event.radio.relayed();
        rssi = 0;
        snr = 0;
        gateway = "";
        message(tag -> {
            switch (tag) {
                case 1 * 8 + BYTES -> gateway = in.readString();
                case 2 * 8 + VARINT -> link.frequency((double) Integer.toUnsignedLong(in.readUInt32()));
                case 3 * 8 + VARINT -> link.dataRate(in.readUInt32());
                case 4 * 8 + VARINT -> snr = in.readInt32();
                case 5 * 8 + VARINT -> rssi = in.readInt32();
                default -> {
                    return false;
                }
            }
            return true;
        });
        link.heard(gateway, rssi, snr);
    }

    private void metadata() throws IOException {
        String[] entry = {"", ""};
        message(tag -> {
            boolean wanted = tag == 1 * 8 + BYTES || tag == 2 * 8 + BYTES;
            if (wanted) {
                entry[tag / 8 - 1] = in.readString();
            }
            return wanted;
        });
        if (JsonKey.of(entry[0]) == JsonKey.REGION) {
            event.radio.region(entry[1]);
        }
    }

    private boolean txInfo(int tag) throws IOException {
        switch (tag) {
            case 1 * 8 + VARINT -> event.radio.frequency((double) Integer.toUnsignedLong(in.readUInt32()));
            case 2 * 8 + BYTES -> message(this::modulation);
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean modulation(int tag) throws IOException {
        if (tag == 3 * 8 + BYTES) {
            message(this::lora);
            return true;
        }
        if (tag == 5 * 8 + BYTES) {
            event.radio.notLora(Modulation.Kind.LR_FHSS);
            message(this::lrFhss);
            return true;
        }
        if (tag == 4 * 8 + BYTES) {
            event.radio.notLora(Modulation.Kind.FSK);
        }
        return false;
    }

    private boolean lrFhss(int tag) throws IOException {
        switch (tag) {
            case 1 * 8 + VARINT -> event.radio.channelWidth(in.readUInt32());
            case 4 * 8 + VARINT -> codingRate();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void codingRate() throws IOException {
        int number = in.readEnum();
        if (number >= 0 && number < CODING_RATES.size()) {
            event.radio.codingRate(CODING_RATES.get(number));
        }
    }

    private boolean lora(int tag) throws IOException {
        switch (tag) {
            case 1 * 8 + VARINT -> event.radio.bandwidth(in.readUInt32());
            case 2 * 8 + VARINT -> event.radio.spreadingFactor(in.readUInt32());
            case 5 * 8 + VARINT -> codingRate();
            default -> {
                return false;
            }
        }
        return true;
    }

    private long time() throws IOException {
        timeMs = 0;
        message(tag -> {
            switch (tag) {
                case 1 * 8 + VARINT -> timeMs += 1000 * in.readInt64();
                case 2 * 8 + VARINT -> timeMs += in.readInt32() / 1_000_000;
                default -> {
                    return false;
                }
            }
            return true;
        });
        return timeMs;
    }

    private void message(Field field) throws IOException {
        int outer = in.pushLimit(in.readRawVarint32());
        fields(field);
        in.popLimit(outer);
    }

    private void fields(Field field) throws IOException {
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            if (!field.read(tag) && !in.skipField(tag)) {
                throw new IOException("a group ends that never began");
            }
        }
    }
}
