package org.loratwin.connectors.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.Dates;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.EventDecoder;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.Times;
import org.loratwin.connectors.event.TopicHints;
import org.loratwin.connectors.mapping.FieldPath;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.twin.radio.Region;

/**
 * Walks JSON from the outside in, until an object has the marks of some server's event. Envelopes need no list of their
 * own: whatever has no marks is one, and so is a string that holds JSON, plainly or in base64.
 *
 * @param flatRows whether an object with no more than a DevEUI and a counter is taken for an event of ChirpStack v3
 */
record EventSearch(
        EventDecoder decoder,
        ServerFormats formats,
        @Nullable Region region,
        long latestMs,
        boolean flatRows) {
    /** An object that has all paths of one of these lists is for {@link EventDecoder}. */
    private static final List<List<FieldPath>> DECODER_MARKS = Stream.of(
                    "deviceInfo.devEui|end_device_ids|uplink_message|hotspots",
                    "devEUI rxInfo|txInfo",
                    "name identifiers|unique_id data|time")
            .map(marks -> Arrays.stream(marks.split(" ")).map(FieldPath::of).toList())
            .toList();

    private static final FieldPath DEV_EUI = FieldPath.of("devEUI");
    private static final FieldPath APPLICATION = FieldPath.of("applicationID");
    private static final FieldPath ROW_MARK = FieldPath.of("fCnt|devAddr");
    private static final Pattern TIME_KEY = Pattern.compile("(?i).*(time|date|stamp).*|tst?|.*(?-i:At|_at)");
    private static final Pattern OBJECT_START = Pattern.compile("\\{(?:\\s|\\\\+[nrt])*+(\\\\+\"|\"\"\\w|[\"'])");
    private static final Pattern EVENT_WORD = Pattern.compile(
            "(?i)(f_?cnt|dev_?eui|end_device_ids|dedup\\w+|rxpk|counter_up|hardware_serial)\\w*\\\\*[\"']");

    /** A collector quotes a log line that quotes an event; nothing real goes deeper. */
    private static final int MAX_QUOTING = 4;

    /** Keeps a line full of braces cheap. */
    private static final int MAX_FAILURES = 16;

    List<FoundEvent> inValue(JsonNode value, @Nullable String type, int quoting) {
        if (value.isTextual()) {
            return quoting < MAX_QUOTING ? inText(unwrapBase64(value.asText()), quoting + 1) : List.of();
        }
        FoundEvent event = value.isObject() ? asEvent(value, type) : null;
        if (event != null) {
            return List.of(event);
        }
        String told = value.path("topic").isTextual()
                ? TopicHints.eventType(value.path("topic").asText())
                : null;
        if (told != null && !told.equals(TopicHints.UP)) {
            return List.of(FoundEvent.of(new Event.Other(told)));
        }
        List<FoundEvent> found = new ArrayList<>();
        value.forEach(child -> found.addAll(inValue(child, type, quoting)));
        if (found.isEmpty() && DEV_EUI.isIn(value) && (APPLICATION.isIn(value) || (flatRows && ROW_MARK.isIn(value)))) {
            return List.of(decode(value, type));
        }
        // The time of an envelope around many events is that of none of them.
        return found.size() == 1 && found.get(0).undated(latestMs)
                ? List.of(found.get(0).datedIfNeeded(timeMs(value), latestMs))
                : found;
    }

    private @Nullable FoundEvent asEvent(JsonNode object, @Nullable String type) {
        try {
            Event event = formats.decodeAdded(object, region, latestMs);
            if (event == null
                    && DECODER_MARKS.stream().anyMatch(marks -> marks.stream().allMatch(path -> path.isIn(object)))) {
                return decode(object, type);
            }
            event = event != null ? event : formats.decodeBuiltIn(object, region, latestMs);
            return event == null ? null : FoundEvent.of(event);
        } catch (BadEventException e) {
            return FoundEvent.rejected(e.reason(), EventLimits.excerpt(object.toString()));
        }
    }

    FoundEvent decode(JsonNode object, @Nullable String type) {
        String json = object.toString();
        try {
            return FoundEvent.of(decoder.message(json.getBytes(UTF_8), type));
        } catch (BadEventException e) {
            return FoundEvent.rejected(e.reason(), EventLimits.excerpt(json));
        }
    }

    private long timeMs(JsonNode envelope) {
        return envelope.properties().stream()
                .filter(field -> field.getKey().length() < 40
                        && TIME_KEY.matcher(field.getKey()).matches())
                .mapToLong(field -> Dates.parse(field.getValue().asText(), DateOrder.DMY, ZoneOffset.UTC))
                .filter(timeMs -> Times.plausible(timeMs, latestMs))
                .min()
                .orElse(Times.NONE);
    }

    /** Message queues carry their bodies in base64, where the start of a JSON object reads "eyJ". */
    private static String unwrapBase64(String text) {
        byte[] bytes = text.startsWith("eyJ") ? FieldValues.base64(text) : null;
        return bytes == null ? text : Encodings.text(bytes, 0, bytes.length);
    }

    List<FoundEvent> inText(String text, int quoting) {
        if (text.indexOf('{') < 0) {
            return List.of();
        }
        List<FoundEvent> found = new ArrayList<>();
        Matcher start = OBJECT_START.matcher(text);
        int failures = 0;
        int firstBroken = -1;
        for (int at = 0; failures < MAX_FAILURES && start.find(at); ) {
            int end = take(text, start, quoting, found);
            if (end < 0 && failures++ == 0) {
                firstBroken = start.start();
            }
            at = end < 0 ? start.start() + 1 : end;
        }
        // The whole parts of a broken event can pass for events of another type.
        if (firstBroken >= 0
                && found.stream().allMatch(finding -> finding.up() == null)
                && EVENT_WORD.matcher(text).find(firstBroken)) {
            return List.of(FoundEvent.rejected(
                    "the JSON is broken or cut short", EventLimits.excerpt(text.substring(firstBroken))));
        }
        return found;
    }

    /** Adds the events of the object that starts at the match, and returns where it ends; -1 if it is broken. */
    private int take(String text, Matcher start, int quoting, List<FoundEvent> found) {
        int brace = start.start();
        boolean escaped = start.group(1).length() > 1;
        boolean inPythonString = text.startsWith("'", brace - 1) || text.startsWith("'[", brace - 2);
        if ((escaped || inPythonString) && quoting < MAX_QUOTING) {
            StringLiteral literal = StringLiteral.read(text, brace, escaped && !inPythonString ? '"' : '\'');
            List<FoundEvent> inside = inText(literal.text(), quoting + 1);
            if (inside.stream().anyMatch(finding -> finding.event() != null)) {
                found.addAll(inside);
                return literal.end();
            }
        }
        LenientJson.Parsed parsed = LenientJson.parseAt(text, brace);
        if (parsed == null) {
            return -1;
        }
        found.addAll(inValue(parsed.value(), null, quoting));
        return parsed.end();
    }
}
