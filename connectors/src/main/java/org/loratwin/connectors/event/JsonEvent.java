package org.loratwin.connectors.event;

import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventFields.Clock;
import org.loratwin.twin.radio.Modulation;

/**
 * Walks one JSON event of any server. It descends only where a server puts facts about the frame, so nothing in a
 * decoded payload or in a user's tags is mistaken for one. A value of the wrong kind is passed over, unless it is the
 * counter.
 */
final class JsonEvent {
    private final JsonTokens json;
    private final EventFields event;

    JsonEvent(JsonTokens json, EventFields event) {
        this.json = json;
        this.event = event;
    }

    /** Reads the object at the cursor. */
    void read() {
        body(Clock.ENVELOPE);
    }

    private void body(Clock receivedAt) {
        double rssi = Double.NaN;
        double snr = Double.NaN;
        for (JsonKey key = json.firstKey(); key != null; key = json.nextKey()) {
            event.seen.add(key);
            switch (key) {
                case WRAPPER -> {
                    if (json.atObject()) {
                        body(receivedAt);
                    }
                }
                case DATA -> {
                    if (json.atObject()) {
                        wrapped();
                    } else {
                        String payload = json.text();
                        event.payloadText = payload.isEmpty() ? null : payload;
                    }
                }
                case UPLINK_MESSAGE -> {
                    if (json.atObject()) {
                        body(Clock.SERVER);
                    } else {
                        event.seen.remove(key);
                    }
                }
                case DEVICE_INFO, END_DEVICE_IDS -> identity();
                case RX_INFO, HOTSPOTS -> copies();
                case TX_INFO -> transmission();
                case RELAY -> relay();
                case METADATA -> region();
                case COUNTER -> counter();
                case PORT -> port();
                case SESSION_KEY_ID -> event.sessionKey = name();
                case TOPIC -> event.topic = name();
                case TYPE -> event.type = name();
                case NAME -> event.name = name();
                case SIMULATED -> event.simulated = json.atTrue();
                case SERVER_TIME -> event.time(Clock.SERVER, json.timeMs());
                case RECEIVED_AT -> event.time(receivedAt, json.timeMs());
                case LOGGED_AT -> event.time(Clock.ENVELOPE, json.timeMs());
                case TIME -> event.time(Clock.EVENT, json.timeMs());
                case RSSI -> rssi = json.number();
                case SNR -> snr = json.number();
                case OTHER -> {}
                default -> {
                    identityField(key);
                    radioField(key);
                }
            }
        }
        if (!Double.isNaN(rssi) && !event.has(JsonKey.RX_INFO) && !event.has(JsonKey.HOTSPOTS)) {
            event.radio.heard("", rssi, snr);
        }
    }

    /** An object in the payload's place is the event itself, unless the frame has already shown: then it is decoded data. */
    private void wrapped() {
        if (!event.has(JsonKey.COUNTER) && event.devEui == null) {
            event.seen.remove(JsonKey.DATA);
            body(Clock.ENVELOPE);
        }
    }

    private void identity() {
        if (json.atObject()) {
            for (JsonKey key = json.firstKey(); key != null; key = json.nextKey()) {
                identityField(key);
            }
        }
    }

    private void identityField(JsonKey key) {
        switch (key) {
            case DEV_EUI -> event.devEui = name();
            case DEVICE_ID -> event.deviceId = name();
            case DEVICE_NAME -> event.deviceName = name();
            case APPLICATION_ID -> event.applicationId = name();
            case APPLICATION_NAME -> event.applicationName = name();
            case DEV_ADDR -> event.devAddr = name();
            case APPLICATION_IDS -> identity();
            default -> {}
        }
    }

    private void transmission() {
        if (json.atObject()) {
            for (JsonKey key = json.firstKey(); key != null; key = json.nextKey()) {
                radioField(key);
            }
        }
    }

    private void radioField(JsonKey key) {
        RadioFields radio = event.radio;
        switch (key) {
            case MODULATION -> transmission();
            case FSK, LR_FHSS -> {
                if (json.atObject()) {
                    radio.notLora(key == JsonKey.FSK ? Modulation.Kind.FSK : Modulation.Kind.LR_FHSS);
                    transmission();
                }
            }
            case CHANNEL_WIDTH -> radio.channelWidth(json.number());
            case FREQUENCY -> radio.frequency(json.number());
            case BANDWIDTH -> radio.bandwidth(json.number());
            case SPREADING_FACTOR -> radio.spreadingFactor(json.number());
            case DATA_RATE -> radio.dataRate(json.number());
            case CODE_RATE -> radio.codingRate(json.name());
            case SPREADING -> radio.waveform(json.name());
            case REGION -> radio.region(json.name());
            default -> {}
        }
    }

    /** Reads how a relay heard the device. */
    private void relay() {
        if (!json.atObject()) {
            return;
        }
        RadioFields link = event.radio.relayed();
        String relay = "";
        double rssi = Double.NaN;
        double snr = Double.NaN;
        for (JsonKey key = json.firstKey(); key != null; key = json.nextKey()) {
            switch (key) {
                case DEV_EUI -> relay = json.name();
                case FREQUENCY -> link.frequency(json.number());
                case DATA_RATE -> link.dataRate(json.number());
                case RSSI -> rssi = json.number();
                case SNR -> snr = json.number();
                default -> {}
            }
        }
        link.heard(relay, rssi, snr);
    }

    private void copies() {
        if (json.atObject()) {
            copy();
        } else if (json.atArray()) {
            for (boolean more = json.firstItem(); more; more = json.nextItem()) {
                if (json.atObject()) {
                    copy();
                }
            }
        }
    }

    /** Reads one antenna's copy of the frame. */
    private void copy() {
        String gateway = "";
        String forwarder = null;
        double rssi = Double.NaN;
        double snr = Double.NaN;
        for (JsonKey key = json.firstKey(); key != null; key = json.nextKey()) {
            switch (key) {
                case GATEWAY_ID, ID -> gateway = json.name();
                case GATEWAY_IDS -> gateway = nameIn(JsonKey.GATEWAY_ID);
                // Roaming gateways all have the ID "packetbroker", and their own ID is in here.
                case PACKET_BROKER -> forwarder = nameIn(JsonKey.FORWARDER_GATEWAY);
                case RSSI, CHANNEL_RSSI -> rssi = json.number();
                case SNR -> snr = json.number();
                // Helium dates each copy as well, but only its event's date is the router's.
                case SERVER_TIME ->
                    event.time(event.has(JsonKey.HOTSPOTS) ? Clock.GATEWAY : Clock.SERVER, json.timeMs());
                case TIME -> event.gatewayTime(json.timeMs());
                case RECEIVED_AT -> event.time(Clock.GATEWAY, json.timeMs());
                case METADATA -> region();
                case SPREADING, FREQUENCY -> radioField(key);
                default -> {}
            }
        }
        event.radio.heard(forwarder != null ? forwarder : gateway, rssi, snr);
    }

    /** Returns the text under that key in the object at the cursor, or "". */
    private String nameIn(JsonKey wanted) {
        String name = "";
        if (json.atObject()) {
            for (JsonKey key = json.firstKey(); key != null; key = json.nextKey()) {
                if (key == wanted) {
                    name = json.name();
                }
            }
        }
        return name;
    }

    private void region() {
        if (json.atObject()) {
            for (JsonKey key = json.firstKey(); key != null; key = json.nextKey()) {
                if (key == JsonKey.REGION) {
                    radioField(key);
                }
            }
        }
    }

    private void counter() {
        int from = json.position();
        double value = json.number();
        if (FieldValues.isCounter(value)) {
            event.counter = (long) value;
        } else {
            event.badCounter = json.written(from);
        }
    }

    private void port() {
        double value = json.number();
        if (value >= 0 && value <= 255) {
            event.port = (int) value;
        }
    }

    private @Nullable String name() {
        String name = json.name();
        return name.isEmpty() ? null : name;
    }
}
