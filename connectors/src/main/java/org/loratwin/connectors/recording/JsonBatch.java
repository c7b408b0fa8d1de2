package org.loratwin.connectors.recording;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.EventFinder;
import org.loratwin.connectors.envelope.FoundEvent;
import org.loratwin.connectors.envelope.LenientJson;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.connectors.event.TopicHints;
import org.loratwin.connectors.table.Row;

/** A block of a JSON file with the places of its events, which any thread can decode. */
final class JsonBatch {
    private final byte[] bytes;
    private final List<Span> spans = new ArrayList<>();

    /** An event at [from, to), with any text before it on its line at [topicFrom, from); or else a reject. */
    private record Span(
            long line,
            int topicFrom,
            int from,
            int to,
            @Nullable FoundEvent reject) {}

    private record Decoded(long line, List<FoundEvent> listener) {}

    JsonBatch(byte[] bytes) {
        this.bytes = bytes;
    }

    void add(long line, int topicFrom, int from, int to) {
        spans.add(new Span(line, topicFrom, from, to, null));
    }

    void reject(long line, String reason, String excerpt) {
        spans.add(new Span(line, 0, 0, 0, FoundEvent.rejected(reason, excerpt)));
    }

    /** Decodes the events, and returns what hands them on in order. */
    Consumer<ReadListener> decode(EventFinder finder) {
        List<Decoded> results = new ArrayList<>(spans.size());
        for (Span span : spans) {
            results.add(new Decoded(span.line, decode(span, finder)));
        }
        return listener -> {
            for (Decoded result : results) {
                for (FoundEvent finding : result.listener) {
                    finding.tell(result.line, listener);
                }
            }
        };
    }

    private List<FoundEvent> decode(Span span, EventFinder finder) {
        if (span.reject != null) {
            return List.of(span.reject);
        }
        String type = span.topicFrom == span.from
                ? null
                : TopicHints.eventType(
                        Encodings.text(bytes, span.topicFrom, span.from).strip());
        return type != null && !type.equals(TopicHints.UP)
                ? List.of(FoundEvent.of(new Event.Other(type)))
                : finder.inJson(bytes, span.from, span.to, type);
    }

    /** Returns each object as a row with one cell. */
    Iterator<Row> rows() {
        return spans.stream()
                .map(span -> {
                    if (span.reject != null) {
                        return new Row(span.line, span.reject.excerpt(), List.of(), span.reject.reason());
                    }
                    String json = Encodings.text(bytes, span.from, span.to);
                    return new Row(
                            span.line,
                            json,
                            List.of(json),
                            LenientJson.parse(json) == null ? "the JSON is broken or cut short" : null);
                })
                .iterator();
    }
}
