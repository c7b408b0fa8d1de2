package org.loratwin.app.sink;

import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.topic.Topic;

/**
 * What a sink reads.
 *
 * @param group the consumer group, in which instances share the partitions and Kafka keeps the position
 * @param fromStart where it begins while the group has no position: with the oldest record, or with the next
 * @param batch the most records in one write, and so the most that a crash repeats
 * @param decoder returns null for a record that is unreadable
 * @param wanted passes over the records that are meant for others
 */
public record Subscription<T>(
        Topic topic,
        String group,
        boolean fromStart,
        int batch,
        Function<ConsumerRecord<String, byte[]>, @Nullable T> decoder,
        Predicate<ConsumerRecord<String, byte[]>> wanted) {}
