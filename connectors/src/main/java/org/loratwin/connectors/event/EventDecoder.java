package org.loratwin.connectors.event;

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
        if (type != null && !type.equals(TopicHints.UP)) {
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
            if (bytes[at] != '{') {
                throw new BadEventException("not a JSON object");
            }
            JsonCursor cursor = new JsonCursor(bytes, at, to);
            new JsonEvent(cursor, fields).read();
            at = cursor.position();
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
        if (type != null && !type.equals(TopicHints.UP)) {
            return new Event.Other(type);
        }
        EventFields fields = new EventFields(latestMs);
        try {
            new ProtobufEvent(CodedInputStream.newInstance(bytes, from, to - from), fields).read();
        } catch (IOException e) {
            throw new BadEventException("neither JSON nor a whole protobuf event of ChirpStack v4");
        }
        if (fields.devEui == null || FieldValues.hexId(fields.devEui, 8) == null) {
            throw new BadEventException("neither JSON nor a protobuf event of ChirpStack v4: it has no DevEUI");
        }
        return fields.event(type, region);
    }
}
