package org.loratwin.topology;

import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.message.Undecodable;
import org.loratwin.twin.frame.Reject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one task of a processor sends, and what it does with a record that it cannot use. */
public final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    private final ProcessorContext<String, Object> context;
    private final String[] sinks;

    public Outbox(String processor, ProcessorContext<String, Object> context) {
        this.context = context;
        sinks = Arrays.stream(Topic.values())
                .map(topic -> Wiring.sink(processor, topic))
                .toArray(String[]::new);
    }

    /** Stamps the record with the wall clock, so that retention ignores how old a recording is. */
    @SuppressWarnings("EnumOrdinal")
    public void send(Topic topic, Object value) {
        context.forward(new Record<>(Routes.key(value), value, context.currentSystemTimeMs()), sinks[topic.ordinal()]);
    }

    /** Commits without waiting for the interval, since somebody waits for what was sent. */
    public void hurry() {
        context.commit();
    }

    public int partition() {
        return context.taskId().partition();
    }

    public long nowMs() {
        return context.currentSystemTimeMs();
    }

    /**
     * Hands a record's value to a handler, which says if it knows that kind. Returns the reject for a value that is
     * undecodable, of the wrong kind, or that the handler fails on; trying it again would block the partition.
     */
    public @Nullable Reject offer(@Nullable Object value, Predicate<Object> handler) {
        if (value == null) {
            return reject("the record has no value", "");
        }
        if (value instanceof Undecodable undecodable) {
            return reject("the record cannot be decoded: " + undecodable.reason(), undecodable.excerpt());
        }
        String kind = value.getClass().getSimpleName();
        try {
            return handler.test(value) ? null : reject("a record of the kind " + kind + " does not belong here", "");
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.warn("A record of the kind {} could not be processed", kind, e);
            return reject("a record of the kind " + kind + " could not be processed: " + e, "");
        }
    }

    private Reject reject(String reason, String excerpt) {
        String source = context.recordMetadata()
                .map(at -> at.topic() + ", partition " + at.partition() + ", offset " + at.offset())
                .orElse("a stored record");
        return new Reject(source, 0, reason, excerpt);
    }
}
