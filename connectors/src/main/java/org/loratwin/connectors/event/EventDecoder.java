package org.loratwin.connectors.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.radio.Region;

/** Decodes the events of ChirpStack v3 and v4, The Things Stack and Helium, and tells them apart by content. */
public final class EventDecoder {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(EventLimits.MAX_DEPTH)
                    .maxNameLength(EventLimits.MAX_BYTES)
                    .build())
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            // Python writes NaN, and people leave a comma behind when they edit.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .build();

    private final @Nullable Region region;
    private final long latestMs;

    /**
     * Makes a decoder that any number of threads may share.
     *
     * @param region the user's, which wins over an event's own
     * @param latestMs the time past which a clock is taken to be wrong
     */
    public EventDecoder(@Nullable Region region, long latestMs) {
        this.region = region;
        this.latestMs = latestMs;
    }

    /**
     * Decodes a message that is one event, in JSON or protobuf.
     *
     * @param type as the topic, route or header gives it; null if unknown
     * @throws BadEventException if it is none, or an uplink that cannot be counted
     */
    public Event message(byte[] bytes, @Nullable String type) {
        if (bytes.length > EventLimits.MAX_BYTES) {
            throw new BadEventException(EventLimits.TOO_LARGE);
        }
        if (type != null && !type.equals(Topics.UP)) {
            return new Event.Other(type);
        }
        int start = Encodings.skipBlank(bytes, 0, bytes.length);
        if (start == bytes.length) {
            throw new BadEventException("the message is empty");
        }
        // Protobuf starts with the byte of a line feed too, but a length and not a brace follows it.
        if (bytes[start] != '{' && bytes[0] < ' ') {
            return protobuf(bytes, 0, bytes.length, type);
        }
        List<Event> events = new ArrayList<>();
        json(bytes, start, bytes.length, type, events::add);
        if (events.size() != 1) {
            throw new BadEventException("the message holds " + events.size() + " events; send each by itself");
        }
        return events.get(0);
    }

    /** Decodes JSON objects that follow each other, up to the first that is bad. */
    public void json(byte[] bytes, int from, int to, @Nullable String type, Consumer<Event> events) {
        for (int at = from; at < to; ) {
            EventFields fields = new EventFields(latestMs);
            try (JsonParser parser = JSON.createParser(bytes, at, to - at)) {
                if (bytes[at] != '{' || parser.nextToken() != JsonToken.START_OBJECT) {
                    throw new BadEventException("not a JSON object");
                }
                new JsonEvent(parser, fields).read();
                at += (int) parser.currentLocation().getByteOffset();
            } catch (IOException e) {
                if (Encodings.isUtf8(bytes, at, to)) {
                    throw new BadEventException(reason(e));
                }
                byte[] repaired = Encodings.text(bytes, at, to).getBytes(StandardCharsets.UTF_8);
                json(repaired, 0, repaired.length, type, events);
                return;
            }
            String quoted = fields.quotedEvent();
            if (quoted == null) {
                events.accept(fields.event(type, region));
            } else {
                events.accept(message(quoted.getBytes(StandardCharsets.UTF_8), fields.announcedType(type)));
            }
            while (at < to && (bytes[at] == ',' || (bytes[at] >= 0 && bytes[at] <= ' '))) {
                at++;
            }
        }
    }

    /** Decodes one binary event of ChirpStack v4. */
    public Event protobuf(byte[] bytes, int from, int to, @Nullable String type) {
        if (type != null && !type.equals(Topics.UP)) {
            return new Event.Other(type);
        }
        EventFields fields = new EventFields(latestMs);
        try {
            new ProtobufEvent(CodedInputStream.newInstance(bytes, from, to - from), fields).read();
        } catch (IOException e) {
            throw new BadEventException("neither JSON nor a whole protobuf event of ChirpStack v4");
        }
        if (fields.devEui == null || Values.hexId(fields.devEui, 8) == null) {
            throw new BadEventException("neither JSON nor a protobuf event of ChirpStack v4: it has no DevEUI");
        }
        return fields.event(type, region);
    }

    private static String reason(IOException failure) {
        String message =
                failure instanceof JsonProcessingException json ? json.getOriginalMessage() : failure.toString();
        if (failure instanceof JsonEOFException || message.contains("end-of-input")) {
            return "the JSON is cut short";
        }
        if (failure instanceof StreamConstraintsException && message.contains("nesting")) {
            return EventLimits.TOO_DEEP;
        }
        return "broken JSON: "
                + EventLimits.excerpt(message.split(" \\(for | \\(start marker|: was expecting|\\n", 2)[0]);
    }
}
