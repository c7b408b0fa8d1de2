package org.loratwin.app.sink;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A sink's position on its topic, as its consumer group stores it. */
final class GroupPosition implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(GroupPosition.class);
    private static final Duration ANSWER = Duration.ofSeconds(10);

    private final KafkaConsumer<String, byte[]> consumer;
    private final String topic;
    private final Subscription<?> subscription;

    /** Where delivery has reached, for the partitions whose position is not stored yet. */
    private final Map<TopicPartition, OffsetAndMetadata> unstored = new HashMap<>();

    GroupPosition(KafkaConsumer<String, byte[]> consumer, String topic, Subscription<?> subscription) {
        this.consumer = consumer;
        this.topic = topic;
        this.subscription = subscription;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> stored = consumer.committed(Set.copyOf(partitions), ANSWER);
        Map<TopicPartition, Long> oldest = consumer.beginningOffsets(partitions, ANSWER);
        Map<TopicPartition, Long> starts = subscription.fromStart() ? oldest : consumer.endOffsets(partitions, ANSWER);
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata position = stored.get(partition);
            long first = oldest.getOrDefault(partition, 0L);
            if (position == null) {
                moveTo(partition, starts.getOrDefault(partition, 0L));
            } else if (position.offset() < first) {
                LOG.error(
                        "Up to {} records of {} expired before the group {} had delivered them",
                        first - position.offset(),
                        partition,
                        subscription.group());
                moveTo(partition, first);
            }
        }
        store();
    }

    private void moveTo(TopicPartition partition, long offset) {
        consumer.seek(partition, offset);
        unstored.put(partition, new OffsetAndMetadata(offset));
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        store();
        unstored.keySet().removeAll(partitions);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        unstored.keySet().removeAll(partitions);
    }

    /** Stores that all before these offsets is delivered. */
    void advance(Map<TopicPartition, OffsetAndMetadata> next) {
        unstored.putAll(next);
        store();
    }

    /** Makes the next poll return these records again. */
    void rewind(ConsumerRecords<String, byte[]> records) {
        // A partition that brought only transaction markers has nothing to repeat.
        Map<TopicPartition, OffsetAndMetadata> passed = new HashMap<>(records.nextOffsets());
        for (TopicPartition partition : records.partitions()) {
            consumer.seek(partition, records.records(partition).get(0).offset());
            passed.remove(partition);
        }
        advance(passed);
    }

    private void store() {
        try {
            if (!unstored.isEmpty()) {
                consumer.commitSync(unstored, ANSWER);
                unstored.clear();
            }
        } catch (RebalanceInProgressException e) {
            // The next poll completes the rebalance, and they are stored after it.
        }
    }

    /** Returns the offsets between the group's position and the topic's end, over all partitions. */
    long lag() {
        Set<TopicPartition> partitions = consumer.partitionsFor(topic, ANSWER).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .collect(Collectors.toSet());
        Map<TopicPartition, OffsetAndMetadata> stored = consumer.committed(partitions, ANSWER);
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end :
                consumer.endOffsets(partitions, ANSWER).entrySet()) {
            OffsetAndMetadata position = stored.get(end.getKey());
            long unstarted = subscription.fromStart() ? 0 : end.getValue();
            lag += Math.max(0, end.getValue() - (position == null ? unstarted : position.offset()));
        }
        return lag;
    }
}
