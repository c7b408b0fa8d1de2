package org.loratwin.app.readmodel;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.topology.message.RequestOffset;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.predict.CellSnapshot;

/** Fetches what the twin last saw of a cell from the topic of its requests. */
public record SnapshotFetcher(Cluster cluster, ReadModel model) {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    /** Returns null if the twin has not been asked about the cell yet. */
    @Nullable
    CellSnapshot latest(CellId cell) {
        RequestOffset place = model.request(cell);
        if (place == null) {
            return null;
        }
        TopicPartition partition = new TopicPartition(cluster.name(Topic.TWIN_REQUESTS), place.partition());
        KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20));
        try {
            consumer.assign(List.of(partition));
            consumer.seek(partition, place.offset());
            return read(consumer, TwinRequest.keyPrefix(cell));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** If a newer request has replaced some parts meanwhile, it reads on to that one. */
    private static CellSnapshot read(KafkaConsumer<String, byte[]> consumer, String keyPrefix) {
        List<TwinRequest> parts = new ArrayList<>();
        for (Instant end = Instant.now().plus(TIMEOUT); Instant.now().isBefore(end); ) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                boolean ours = record.key() != null
                        && record.value() != null
                        && record.key().startsWith(keyPrefix);
                TwinRequest part = ours ? RecordType.TWIN_REQUEST.decodeOrNull(record) : null;
                if (part != null) {
                    if (part.part() == 0) {
                        parts.clear();
                    }
                    parts.add(part);
                    if (parts.size() == part.parts() && part.part() == part.parts() - 1) {
                        return TwinRequest.join(parts);
                    }
                }
            }
        }
        throw new IllegalStateException("Kafka did not deliver the cell's snapshot in time");
    }
}
