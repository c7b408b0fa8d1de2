package org.loratwin.connectors.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.EventDecoder;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.connectors.event.TopicHints;

/** A block of a JSON file with the places of its events, which any thread can decode. */
final class JsonBatch {
    private record Span(long line, int topicFrom, int from, int to) {}

    private record Bad(long line, String reason, String excerpt) {}

    private final byte[] bytes;
    private final List<Object> items = new ArrayList<>();

    JsonBatch(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Adds an event at [from, to), with any text before it on its line at [topicFrom, from). */
    void add(long line, int topicFrom, int from, int to) {
        items.add(new Span(line, topicFrom, from, to));
    }

    void reject(long line, String reason, String excerpt) {
        items.add(new Bad(line, reason, excerpt));
    }

    /** Decodes the events, and returns what hands them on in order. */
    Consumer<ReadListener> decode(EventDecoder decoder) {
        List<Object> results = new ArrayList<>(items.size());
        for (Object item : items) {
            if (item instanceof Span span) {
                decode(span, decoder, results);
            } else {
                results.add(item);
            }
        }
        return findings -> {
            for (Object result : results) {
                if (result instanceof Bad bad) {
                    findings.reject(bad.line(), bad.reason(), bad.excerpt());
                } else {
                    findings.event((Event) result);
                }
            }
        };
    }

    private void decode(Span span, EventDecoder decoder, List<Object> results) {
        String type = span.topicFrom() == span.from()
                ? null
                : TopicHints.eventType(
                        Encodings.text(bytes, span.topicFrom(), span.from()).strip());
        try {
            if (type != null && !type.equals(TopicHints.UP)) {
                results.add(new Event.Other(type));
            } else {
                decoder.json(bytes, span.from(), span.to(), type, results::add);
            }
        } catch (BadEventException e) {
            results.add(new Bad(span.line(), e.reason(), EventLimits.excerpt(bytes, span.from(), span.to())));
        }
    }
}
