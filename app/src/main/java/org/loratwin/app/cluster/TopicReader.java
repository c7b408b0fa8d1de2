package org.loratwin.app.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.loratwin.topology.topic.Topic;

/** Reads a topic from its start. */
public final class TopicReader {
    private static final Duration POLL = Duration.ofMillis(100);

    /** An open transaction hides what follows it, until the broker gives it up. */
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private TopicReader() {}

    /** Hears a topic's records. */
    public interface Listener {
        void record(ConsumerRecord<String, byte[]> record);

        /** Hears that the records so far may be shown, and returns whether it wants more. */
        boolean pause(boolean atEnd);
    }

    /** Reads committed records, until the listener has had enough. */
    public static void read(Cluster cluster, Topic topic, Listener listener) {
        List<TopicPartition> partitions = cluster.partitions(topic);
        Map<TopicPartition, Long> ends = cluster.ends(partitions);
        KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100));
        try {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Instant lastRecord = Instant.now();
            boolean atEnd = false;
            do {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                    lastRecord = Instant.now();
                    listener.record(record);
                }
                atEnd = atEnd
                        || ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
                if (!atEnd && Instant.now().isAfter(lastRecord.plus(TIMEOUT))) {
                    throw new IllegalStateException("Kafka stopped answering before the end of " + cluster.name(topic));
                }
            } while (listener.pause(atEnd));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
