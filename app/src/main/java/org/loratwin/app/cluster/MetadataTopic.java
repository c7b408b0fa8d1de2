package org.loratwin.app.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Facts about the stored data itself, such as its format version. They are plain text, so any release can read them. */
final class MetadataTopic {
    private static final Duration READ_TIMEOUT = Duration.ofSeconds(60);
    /** It writes during a stop too, which a broker that is down must not hold up for long. */
    private static final Map<String, Object> PRODUCER = Map.of(
            ProducerConfig.LINGER_MS_CONFIG, 0,
            ProducerConfig.MAX_BLOCK_MS_CONFIG, 10_000,
            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 5000,
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 15_000);

    private final Cluster cluster;
    private final TopicPartition partition;

    MetadataTopic(Cluster cluster) {
        this.cluster = cluster;
        partition = new TopicPartition(name(cluster.settings()), 0);
    }

    static String name(KafkaSettings settings) {
        return settings.prefix() + ".metadata";
    }

    /** Returns the latest value of each key; none if the topic does not exist. */
    Map<String, String> read() {
        Map<String, String> values = new HashMap<>();
        cluster.brokers(Cluster.FIRST_CONTACT_MS);
        if (cluster.describe(List.of(partition.topic())).isEmpty()) {
            return values;
        }
        KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
        try {
            consumer.assign(List.of(partition));
            consumer.seekToBeginning(List.of(partition));
            long end = requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
            for (Instant limit = Instant.now().plus(READ_TIMEOUT); consumer.position(partition) < end; ) {
                if (Instant.now().isAfter(limit)) {
                    throw new IllegalStateException("Kafka stopped answering before the end of " + partition.topic());
                }
                consumer.poll(Duration.ofMillis(20))
                        .forEach(record -> values.compute(
                                record.key(),
                                (key, before) -> record.value() == null ? null : new String(record.value(), UTF_8)));
            }
            return values;
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** Returns once Kafka has the value; null deletes the key. */
    void write(String key, @Nullable String value) {
        try (Producer<String, byte[]> producer = cluster.producer(PRODUCER)) {
            cluster.get(producer.send(
                    new ProducerRecord<>(partition.topic(), 0, key, value == null ? null : value.getBytes(UTF_8))));
        }
    }
}
