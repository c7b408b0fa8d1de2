package org.loratwin.connectors.event;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventFields.Clock;

/**
 * Walks one JSON event of any server. It descends only where a server puts facts about the frame, so nothing in a
 * decoded payload or in a user's tags is mistaken for one. A value of the wrong kind is passed over, unless it is the
 * counter.
 */
final class JsonEvent {
    private final JsonParser json;
    private final EventFields event;

    JsonEvent(JsonParser json, EventFields event) {
        this.json = json;
        this.event = event;
    }

    /** Reads the object whose opening brace is the parser's current token. */
    void read() throws IOException {
        body(Clock.ENVELOPE);
    }

    private void body(Clock receivedAt) throws IOException {
        double rssi = Double.NaN;
        double snr = Double.NaN;
        for (Key key = first(); key != null; key = next()) {
            event.seen.add(key);
            switch (key) {
                case WRAPPER -> {
                    if (atObject()) {
                        body(receivedAt);
                    }
                }
                case DATA -> {
                    if (atObject()) {
                        wrapped();
                    } else {
                        event.payloadText = text();
                    }
                }
                case UPLINK_MESSAGE -> {
                    if (atObject()) {
                        body(Clock.SERVER);
                    } else {
                        event.seen.remove(key);
                    }
                }
                case DEVICE_INFO, END_DEVICE_IDS -> identity();
                case RX_INFO, HOTSPOTS -> copies();
                case TX_INFO -> transmission();
                case COUNTER -> counter();
                case PORT -> port();
                case SESSION_KEY_ID -> event.sessionKey = text();
                case TOPIC -> event.topic = text();
                case TYPE -> event.type = text();
                case NAME -> event.name = text();
                case SIMULATED -> event.simulated = json.currentToken() == JsonToken.VALUE_TRUE;
                case SERVER_TIME -> event.time(Clock.SERVER, time());
                case RECEIVED_AT -> event.time(receivedAt, time());
                case LOGGED_AT -> event.time(Clock.ENVELOPE, time());
                case TIME -> event.time(Clock.EVENT, time());
                case RSSI -> rssi = number();
                case SNR -> snr = number();
                case OTHER -> {}
                default -> {
                    identityField(key);
                    radioField(key);
                }
            }
        }
        if (!Double.isNaN(rssi) && !event.has(Key.RX_INFO) && !event.has(Key.HOTSPOTS)) {
            event.radio.heard(0, rssi, snr);
        }
    }

    /** An object in the payload's place is the event itself, unless the frame has already shown: then it is decoded data. */
    private void wrapped() throws IOException {
        if (!event.has(Key.COUNTER) && event.devEui == null) {
            event.seen.remove(Key.DATA);
            body(Clock.ENVELOPE);
        }
    }

    private void identity() throws IOException {
        if (atObject()) {
            for (Key key = first(); key != null; key = next()) {
                identityField(key);
            }
        }
    }

    private void identityField(Key key) throws IOException {
        switch (key) {
            case DEV_EUI -> event.devEui = text();
            case DEVICE_ID -> event.deviceId = text();
            case DEVICE_NAME -> event.deviceName = text();
            case APPLICATION_ID -> event.applicationId = text();
            case APPLICATION_NAME -> event.applicationName = text();
            case DEV_ADDR -> event.devAddr = text();
            case APPLICATION_IDS -> identity();
            default -> {}
        }
    }

    private void transmission() throws IOException {
        if (atObject()) {
            for (Key key = first(); key != null; key = next()) {
                radioField(key);
            }
        }
    }

    private void radioField(Key key) throws IOException {
        Radio radio = event.radio;
        switch (key) {
            case MODULATION -> transmission();
            case NOT_LORA -> {
                if (atObject()) {
                    radio.notLora();
                }
            }
            case FREQUENCY -> radio.frequency(number());
            case BANDWIDTH -> radio.bandwidth(number());
            case SPREADING_FACTOR -> radio.spreadingFactor(number());
            case DATA_RATE -> radio.dataRate(number());
            case CODE_RATE -> radio.codingRate(textOrEmpty());
            case SPREADING -> radio.waveform(textOrEmpty());
            case REGION -> radio.region(textOrEmpty());
            default -> {}
        }
    }

    private void copies() throws IOException {
        if (atObject()) {
            copy();
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (atObject()) {
                    copy();
                } else {
                    json.skipChildren();
                }
            }
        }
    }

    /** Reads one antenna's copy of the frame. */
    private void copy() throws IOException {
        int gateway = 0;
        boolean roaming = false;
        double rssi = Double.NaN;
        double snr = Double.NaN;
        for (Key key = first(); key != null; key = next()) {
            switch (key) {
                case GATEWAY_ID, ID -> gateway = textOrEmpty().hashCode();
                case GATEWAY_IDS -> gateway = gatewayIds();
                case PACKET_BROKER -> roaming = true;
                case RSSI, CHANNEL_RSSI -> rssi = number();
                case SNR -> snr = number();
                // Helium dates each copy as well, but only its event's date is the router's.
                case SERVER_TIME -> event.time(event.has(Key.HOTSPOTS) ? Clock.GATEWAY : Clock.SERVER, time());
                case TIME, RECEIVED_AT -> event.time(Clock.GATEWAY, time());
                case METADATA -> regionOfCopy();
                case SPREADING, FREQUENCY -> radioField(key);
                default -> {}
            }
        }
        event.radio.heard(roaming ? 0 : gateway, rssi, snr);
    }

    private int gatewayIds() throws IOException {
        int hash = 0;
        if (atObject()) {
            for (Key key = first(); key != null; key = next()) {
                if (key == Key.GATEWAY_ID) {
                    hash = textOrEmpty().hashCode();
                }
            }
        }
        return hash;
    }

    private void regionOfCopy() throws IOException {
        if (atObject()) {
            for (Key key = first(); key != null; key = next()) {
                if (key == Key.REGION) {
                    radioField(key);
                }
            }
        }
    }

    private void counter() throws IOException {
        double value = number();
        if (Values.isCounter(value)) {
            event.counter = (long) value;
        } else {
            event.badCounter = json.getText();
        }
    }

    private void port() throws IOException {
        double value = number();
        if (value >= 0 && value <= 255) {
            event.port = (int) value;
        }
    }

    /** Leaves the current value, moves to the next one and returns its key, or null at the end of the object. */
    private @Nullable Key next() throws IOException {
        json.skipChildren();
        return first();
    }

    private @Nullable Key first() throws IOException {
        String name = json.nextFieldName();
        if (name == null) {
            return null;
        }
        json.nextToken();
        return Key.of(name);
    }

    private boolean atObject() {
        return json.currentToken() == JsonToken.START_OBJECT;
    }

    private @Nullable String text() throws IOException {
        String text = textOrEmpty();
        return text.isEmpty() ? null : text;
    }

    private String textOrEmpty() throws IOException {
        JsonToken token = json.currentToken();
        return token == JsonToken.VALUE_STRING || token.isNumeric() ? json.getText() : "";
    }

    private double number() throws IOException {
        JsonToken token = json.currentToken();
        if (token == JsonToken.VALUE_STRING) {
            return Values.number(json.getText());
        }
        return token.isNumeric() ? json.getDoubleValue() : Double.NaN;
    }

    private long time() throws IOException {
        if (json.currentToken() != JsonToken.VALUE_STRING) {
            return Times.ofEpoch(number());
        }
        char[] text = json.getTextCharacters();
        long timeMs = Times.ofIso(text, json.getTextOffset(), json.getTextOffset() + json.getTextLength());
        return timeMs != Times.NONE ? timeMs : Dates.parse(json.getText(), DateOrder.DMY, ZoneOffset.UTC);
    }
}
