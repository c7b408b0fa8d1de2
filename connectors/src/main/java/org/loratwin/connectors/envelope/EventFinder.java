package org.loratwin.connectors.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.event.EventDecoder;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.TopicHints;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.twin.radio.Region;

/**
 * Finds the events in a piece of JSON, a log line or a live message. An uplink that {@link EventDecoder} reads as it
 * stands costs nothing more; only other text is parsed into a tree and searched. Any number of threads may share this.
 */
public final class EventFinder {
    private static final int KEYS_NAMED = 8;

    private final EventDecoder decoder;
    private final ServerFormats formats;
    private final @Nullable Region region;
    private final long latestMs;

    /** {@code region} is the user's, which wins over an event's own. A time past {@code latestMs} is taken to be wrong. */
    public EventFinder(ServerFormats formats, @Nullable Region region, long latestMs) {
        decoder = new EventDecoder(region, latestMs);
        this.formats = formats;
        this.region = region;
        this.latestMs = latestMs;
    }

    public EventDecoder decoder() {
        return decoder;
    }

    public long latestMs() {
        return latestMs;
    }

    /**
     * Returns what JSON objects that follow each other hold: at least one finding.
     *
     * @param type as a topic gives it; null if unknown
     */
    public List<FoundEvent> inJson(byte[] bytes, int from, int to, @Nullable String type) {
        List<FoundEvent> direct = new ArrayList<>(1);
        try {
            decoder.json(bytes, from, to, type, event -> direct.add(FoundEvent.of(event)));
        } catch (BadEventException e) {
            direct.add(FoundEvent.rejected(e.reason(), EventLimits.excerpt(bytes, from, to)));
        }
        return settled(direct) ? direct : search(Encodings.text(bytes, from, to), type, direct);
    }

    /** Returns what a live message holds, in JSON or protobuf: at least one finding, unless it is an empty list. */
    public List<FoundEvent> inMessage(byte[] bytes, @Nullable String type) {
        List<FoundEvent> direct;
        try {
            direct = List.of(FoundEvent.of(decoder.message(bytes, type)));
        } catch (BadEventException e) {
            direct = List.of(FoundEvent.rejected(e.reason(), EventLimits.excerpt(bytes, 0, bytes.length)));
        }
        if (settled(direct) || bytes.length > EventLimits.MAX_BYTES || (type != null && !type.equals(TopicHints.UP))) {
            return direct;
        }
        String text = Encodings.text(bytes, Encodings.skipBlank(bytes, 0, bytes.length), bytes.length);
        return LenientJson.parse(text) == null ? direct : search(text, type, direct);
    }

    /** Returns the events in a line of a log, or in a cell; none if it is about something else. */
    public List<FoundEvent> inText(String text) {
        int brace = text.indexOf('{');
        if (brace < 0) {
            return List.of();
        }
        if (text.endsWith("}") && text.startsWith("{\"", brace) && !formats.extended()) {
            byte[] json = text.substring(brace).getBytes(UTF_8);
            List<FoundEvent> direct = new ArrayList<>(1);
            try {
                decoder.json(json, 0, json.length, null, event -> direct.add(FoundEvent.of(event)));
                if (settled(direct)) {
                    return direct;
                }
            } catch (BadEventException e) {
                return newSearch(true).inText(text, 0);
            }
        }
        return newSearch(true).inText(text, 0);
    }

    /** Returns whether the text holds a known server's event, as opposed to a flat row with a DevEUI and a counter. */
    public boolean holdsEvent(String text) {
        return newSearch(false).inText(text, 0).stream().anyMatch(finding -> finding.event() != null);
    }

    private boolean settled(List<FoundEvent> direct) {
        for (FoundEvent finding : direct) {
            if (finding.up() == null) {
                return false;
            }
        }
        return !formats.extended();
    }

    private List<FoundEvent> search(String text, @Nullable String type, List<FoundEvent> direct) {
        List<FoundEvent> found = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            LenientJson.Parsed parsed = LenientJson.parseAt(text, at);
            if (parsed == null) {
                // The decoder has said what is wrong with the syntax.
                return direct;
            }
            List<FoundEvent> inValue = newSearch(true).inValue(parsed.value(), type, 0);
            found.addAll(inValue.isEmpty() ? withoutSearch(parsed.value(), type) : inValue);
            at = parsed.end();
            while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == ',')) {
                at++;
            }
        }
        return found;
    }

    /** Returns what the decoder makes of a value that has none of the marks of an event. */
    private List<FoundEvent> withoutSearch(JsonNode value, @Nullable String type) {
        if (value.isArray()) {
            return List.of(FoundEvent.rejected("not a JSON object", EventLimits.excerpt(value.toString())));
        }
        FoundEvent decoded = newSearch(true).decode(value, type);
        if (decoded.event() != null || !decoded.reason().startsWith("not an event")) {
            return List.of(decoded);
        }
        String keys = value.properties().stream()
                .limit(KEYS_NAMED)
                .map(field -> EventLimits.quote(field.getKey()))
                .collect(Collectors.joining(", "));
        return List.of(FoundEvent.rejected(
                FoundEvent.UNKNOWN + ": it names no device" + (keys.isEmpty() ? "" : ", and has the keys " + keys),
                decoded.excerpt()));
    }

    private EventSearch newSearch(boolean flatRows) {
        return new EventSearch(decoder, formats, region, latestMs, flatRows);
    }
}
