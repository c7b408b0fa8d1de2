package org.loratwin.connectors.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.Dates;
import org.loratwin.connectors.event.Dialect;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.RadioFields;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/**
 * One server's entry in the table.
 *
 * @param marks all of these are in each of its events
 * @param skipped keys that wrap its events of other types
 * @param uplinkIf the values that an uplink has, where it has the field at all; {@link #ANY} asks for the field itself
 * @param noPortIsZero whether the server leaves out the port of a frame that has only MAC commands
 */
record ServerFormat(
        String name,
        List<FieldPath> marks,
        List<FieldPath> skipped,
        Map<FieldPath, List<String>> uplinkIf,
        boolean noPortIsZero,
        Map<MappedField, FieldPath> fields) {
    static final String ANY = "*";

    private static final Event OTHER = new Event.Other("other");
    private static final Pattern CODING_RATE = Pattern.compile("4/[5-8]$");

    /** Returns the event, or null if the object is none of this server's. */
    @Nullable
    Event decode(JsonNode event, @Nullable Region region, long latestMs) {
        if (skipped.stream().anyMatch(path -> path.isIn(event))) {
            return OTHER;
        }
        if (!marks.stream().allMatch(path -> path.isIn(event))) {
            return null;
        }
        Uplink uplink = isUplink(event) ? uplink(event, region, latestMs) : null;
        return uplink == null
                ? OTHER
                : new Event.Up(uplink, Dialect.MAPPED, uplink.device().id());
    }

    private boolean isUplink(JsonNode event) {
        return uplinkIf.entrySet().stream().allMatch(condition -> {
            FieldPath path = condition.getKey();
            List<String> values = condition.getValue();
            return values.contains(ANY)
                    ? path.isIn(event)
                    : !path.isIn(event)
                            || values.stream().anyMatch(path.text(event).strip()::equalsIgnoreCase);
        });
    }

    private @Nullable Uplink uplink(JsonNode event, @Nullable Region region, long latestMs) {
        long timeMs = timeMs(event, latestMs);
        Reception reception = radio(event).reception(region, false);
        if (fields.containsKey(MappedField.FRAME)) {
            PhyPayload frame = PhyPayload.parse(text(MappedField.FRAME, event));
            return frame == null ? null : frame.uplink(timeMs, reception);
        }
        String counter = text(MappedField.COUNTER, event);
        if (counter.isEmpty()) {
            throw new BadEventException("the uplink has no frame counter");
        }
        Integer port = port(event);
        String session = text(MappedField.SESSION, event);
        return new Uplink(
                device(event),
                timeMs,
                FieldValues.counter(FieldValues.number(counter), counter),
                FieldValues.devAddr(text(MappedField.DEVADDR, event)),
                session.isEmpty() ? null : EventLimits.excerpt(session),
                port,
                port != null && port == 0 ? new byte[0] : payload(event),
                reception,
                null);
    }

    private Device device(JsonNode event) {
        String id = path(MappedField.DEVICE).all(event).stream()
                .map(JsonNode::asText)
                // Devices that are activated by personalisation often have zeros for a DevEUI.
                .filter(text -> !text.isEmpty() && !text.equals("0000000000000000"))
                .findFirst()
                .orElseThrow(() -> new BadEventException("the uplink names no device"));
        return FieldValues.device(
                FieldValues.deviceId(id), text(MappedField.NAME, event), text(MappedField.SITE, event), null);
    }

    /** Returns the first plausible time, else the first at all. */
    private long timeMs(JsonNode event, long latestMs) {
        long firstMs = Times.NONE;
        for (JsonNode value : path(MappedField.TIME).all(event)) {
            long timeMs = value.isNumber()
                    ? Times.ofEpoch(value.asDouble())
                    : Dates.parse(value.asText(), DateOrder.DMY, ZoneOffset.UTC);
            if (Times.plausible(timeMs, latestMs)) {
                return timeMs;
            }
            firstMs = firstMs == Times.NONE ? timeMs : firstMs;
        }
        return firstMs;
    }

    private @Nullable Integer port(JsonNode event) {
        double port = path(MappedField.PORT).number(event);
        if (port >= 0 && port <= 255) {
            return (int) port;
        }
        return noPortIsZero && payload(event) == null ? Integer.valueOf(0) : null;
    }

    private byte @Nullable [] payload(JsonNode event) {
        for (MappedField field : List.of(MappedField.PAYLOAD_HEX, MappedField.PAYLOAD_BASE64, MappedField.PAYLOAD)) {
            String text = text(field, event);
            if (!text.isEmpty()) {
                return FieldValues.payload(
                        text, field == MappedField.PAYLOAD ? isHex(text, event) : field == MappedField.PAYLOAD_HEX);
            }
            if (path(field).all(event).stream().anyMatch(JsonNode::isTextual)) {
                return new byte[0];
            }
        }
        return null;
    }

    private boolean isHex(String payload, JsonNode event) {
        String encoding = text(MappedField.PAYLOAD_ENCODING, event);
        return encoding.isEmpty() ? FieldValues.isHex(payload) : encoding.regionMatches(true, 0, "hex", 0, 3);
    }

    private RadioFields radio(JsonNode event) {
        RadioFields radio = new RadioFields();
        String dataRate = text(MappedField.DR, event);
        if (!radio.waveform(dataRate)) {
            radio.dataRate(FieldValues.number(dataRate));
        }
        Matcher codingRate = CODING_RATE.matcher(dataRate);
        radio.codingRate(codingRate.find() ? codingRate.group() : text(MappedField.CODERATE, event));
        radio.waveform(text(MappedField.SF, event));
        radio.spreadingFactor(path(MappedField.SF).number(event));
        radio.bandwidth(path(MappedField.BANDWIDTH).number(event));
        radio.frequency(path(MappedField.FREQUENCY).number(event));
        List<JsonNode> copies = new ArrayList<>();
        // A server that converts its XML to JSON writes a list of one as a plain object.
        path(MappedField.GATEWAYS)
                .all(event)
                .forEach(list -> (list.isArray() ? list : List.of(list)).forEach(copies::add));
        for (JsonNode copy : copies.isEmpty() ? List.of(event) : copies) {
            String gateway = text(MappedField.GATEWAY, copy);
            double rssi = path(MappedField.RSSI).number(copy);
            if (!gateway.isEmpty() || !Double.isNaN(rssi)) {
                radio.heard(gateway, rssi, path(MappedField.SNR).number(copy));
            }
        }
        double count = path(MappedField.GATEWAY_COUNT).number(event);
        if (count > copies.size() && count < 1000) {
            radio.gateways((int) count);
        }
        return radio;
    }

    private FieldPath path(MappedField field) {
        return fields.getOrDefault(field, FieldPath.NOWHERE);
    }

    private String text(MappedField field, JsonNode event) {
        return path(field).text(event);
    }
}
