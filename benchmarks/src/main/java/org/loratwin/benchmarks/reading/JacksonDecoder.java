package org.loratwin.benchmarks.reading;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.JacksonTokens;
import org.loratwin.connectors.event.RadioFields;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/**
 * The most that Jackson's streaming parser can do: it reads the same fields of a ChirpStack v4 event into the same
 * uplink, but could not serve in loratwin. It knows one server and one spelling, tells no types of event apart, and
 * keeps one parser for all events, so a broken one would end them all.
 */
final class JacksonDecoder {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    private final byte[] ascii = new byte[64];
    private final JsonParser json;
    private RadioFields radio = new RadioFields();
    private String devEui = "";
    private @Nullable String name;
    private @Nullable String siteId;
    private @Nullable String siteName;
    private long serverMs;

    private JacksonDecoder(JsonParser json) {
        this.json = json;
    }

    static void decode(byte[] events, Consumer<Uplink> uplinks) throws IOException {
        try (JsonParser json = FACTORY.createParser(events)) {
            JacksonDecoder decoder = new JacksonDecoder(json);
            while (json.nextToken() != null) {
                uplinks.accept(decoder.event());
            }
        }
    }

    /** Returns the next key of the object, with the parser at its value; or null at the end. */
    private @Nullable String key() throws IOException {
        String key = json.nextFieldName();
        if (key != null) {
            json.nextToken();
        }
        return key;
    }

    private Uplink event() throws IOException {
        radio = new RadioFields();
        serverMs = Long.MAX_VALUE;
        long eventMs = Times.NONE;
        long counter = 0;
        int port = 0;
        String devAddr = null;
        byte[] payload = {};
        for (String key = key(); key != null; key = key()) {
            switch (key) {
                case "time" -> eventMs = timeMs();
                case "deviceInfo" -> deviceInfo();
                case "devAddr" -> devAddr = json.getText();
                case "dr" -> radio.dataRate(json.getIntValue());
                case "fCnt" -> counter = json.getLongValue();
                case "fPort" -> port = json.getIntValue();
                case "data" -> payload = json.getBinaryValue();
                case "rxInfo" -> {
                    while (json.nextToken() == JsonToken.START_OBJECT) {
                        copy();
                    }
                }
                case "txInfo" -> transmission();
                default -> json.skipChildren();
            }
        }
        return new Uplink(
                FieldValues.device(FieldValues.deviceId(devEui), name, siteId, siteName),
                serverMs == Long.MAX_VALUE ? eventMs : serverMs,
                counter,
                FieldValues.devAddr(devAddr),
                null,
                port,
                payload,
                radio.reception(Region.EU868, true),
                null);
    }

    private void deviceInfo() throws IOException {
        for (String key = key(); key != null; key = key()) {
            switch (key) {
                case "devEui" -> devEui = json.getText();
                case "deviceName" -> name = json.getText();
                case "applicationId" -> siteId = json.getText();
                case "applicationName" -> siteName = json.getText();
                default -> json.skipChildren();
            }
        }
    }

    private void copy() throws IOException {
        String gateway = "";
        double rssi = Double.NaN;
        double snr = Double.NaN;
        for (String key = key(); key != null; key = key()) {
            switch (key) {
                case "gatewayId" -> gateway = json.getText();
                case "nsTime" -> serverMs = Math.min(serverMs, timeMs());
                case "rssi" -> rssi = json.getIntValue();
                case "snr" -> snr = json.getDoubleValue();
                default -> json.skipChildren();
            }
        }
        radio.heard(gateway, rssi, snr);
    }

    private void transmission() throws IOException {
        for (String key = key(); key != null; key = key()) {
            switch (key) {
                case "modulation", "lora" -> transmission();
                case "frequency" -> radio.frequency((double) json.getLongValue());
                case "bandwidth" -> radio.bandwidth(json.getIntValue());
                case "spreadingFactor" -> radio.spreadingFactor(json.getIntValue());
                case "codeRate" -> radio.codingRate(json.getText());
                default -> json.skipChildren();
            }
        }
    }

    private long timeMs() throws IOException {
        return JacksonTokens.isoTimeMs(json, ascii);
    }
}
