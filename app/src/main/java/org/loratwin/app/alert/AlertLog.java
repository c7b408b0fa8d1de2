package org.loratwin.app.alert;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.alert.Alert;
import org.loratwin.twin.alert.ConnectionReport;

/**
 * The first partition of the alerts topic, which holds every notice in order, and so which alerts are open.
 *
 * <p>The instance that a consumer group gives this partition is the leader, and alone writes notices. All leaders share
 * one transactional ID, so a new one fences the last before it reads the log, and no alert is raised twice.
 */
final class AlertLog implements ConsumerRebalanceListener, AutoCloseable {
    static final int PARTITION = 0;

    private static final String GROUP = "alerts";

    private final Cluster cluster;
    private final TopicPartition partition;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<String, Alert> open = new LinkedHashMap<>();
    private final Map<String, ConnectionReport> reports = new HashMap<>();
    private boolean assigned;
    private @Nullable Producer<String, byte[]> producer;
    private long end;

    AlertLog(Cluster cluster, String instanceId) {
        this.cluster = cluster;
        partition = new TopicPartition(cluster.name(Topic.ALERTS), PARTITION);
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                cluster.group(GROUP),
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                instanceId,
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000));
        consumer.subscribe(List.of(partition.topic()), this);
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        if (partitions.contains(partition)) {
            assigned = true;
            open.clear();
            reports.clear();
            consumer.seekToBeginning(List.of(partition));
        }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        if (partitions.contains(partition)) {
            assigned = false;
            closeProducer();
        }
    }

    /** Reads on, and returns whether this instance is the leader and knows all that has been written. */
    boolean poll(Duration timeout) {
        consumer.poll(timeout).records(partition).forEach(this::apply);
        if (assigned && producer == null) {
            producer = cluster.producer(Map.of(
                    ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                    cluster.group(GROUP),
                    ProducerConfig.MAX_BLOCK_MS_CONFIG,
                    15_000));
            producer.initTransactions();
            noteEnd();
        }
        return assigned && consumer.position(partition) >= end;
    }

    private void noteEnd() {
        end = cluster.ends(List.of(partition)).getOrDefault(partition, 0L);
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        Alert alert = RecordType.ALERT.decodeOrNull(record);
        ConnectionReport report = alert == null ? RecordType.CONNECTION_REPORT.decodeOrNull(record) : null;
        if (alert != null) {
            open.compute(alert.key(), (key, before) -> alert.open() ? alert : null);
        } else if (report != null) {
            reports.put(report.instanceId(), report);
        }
    }

    Map<String, Alert> open() {
        return open;
    }

    Collection<ConnectionReport> reports() {
        return reports.values();
    }

    /** Writes notices. They count once {@link #poll} has read them back. */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if a send does.
    void write(List<Alert> notices) {
        Producer<String, byte[]> leading = producer;
        if (leading != null && !notices.isEmpty()) {
            leading.beginTransaction();
            notices.forEach(notice -> leading.send(cluster.record(RecordType.ALERT, PARTITION, notice)));
            leading.commitTransaction();
            noteEnd();
        }
    }

    private void closeProducer() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }

    @Override
    public void close() {
        closeProducer();
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(1))
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
