package org.loratwin.app.runtime;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.Waits;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;
import org.loratwin.twin.device.Downlink;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each downlink to one instance, at most once: a lost one is retried when the device's frames call for it. */
final class DownlinkReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DownlinkReader.class);

    /** An older one is dropped, like one from before the start, since a newer decision may stand by now. */
    private static final Duration STALE = Duration.ofSeconds(60);

    private static final Duration SAMPLE_EVERY = Duration.ofSeconds(5);

    private final KafkaConsumer<String, byte[]> consumer;
    private final List<TopicPartition> partitions;
    private final RecentOffsets recent = new RecentOffsets(STALE);
    private final Consumer<Downlink> sender;
    private final Thread thread;

    private long sampledNanos;
    private volatile boolean closed;

    DownlinkReader(Cluster cluster, int partitionCount, String group, String instanceId, Consumer<Downlink> sender) {
        this.sender = sender;
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG, group,
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId,
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000));
        consumer.subscribe(List.of(cluster.name(Topic.DOWNLINKS)));
        partitions = cluster.partitions(Topic.DOWNLINKS, partitionCount);
        sampleEnds();
        thread = Waits.background("downlinks", this::follow);
    }

    private void follow() {
        while (!closed) {
            try {
                poll();
            } catch (RuntimeException e) {
                if (!closed) {
                    LOG.warn("Downlinks were skipped, and will be retried: {}", Failures.describe(e));
                    Waits.pause(1000);
                }
            }
        }
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(1))
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    private void poll() {
        if (System.nanoTime() - sampledNanos > SAMPLE_EVERY.toNanos()) {
            sampleEnds();
        }
        ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofSeconds(1));
        if (records.isEmpty()) {
            return;
        }
        consumer.commitSync();
        // Of several for one device, only the last can still be wanted.
        Map<String, Downlink> latest = new LinkedHashMap<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            Downlink downlink = RecordType.DOWNLINK.decodeOrNull(record);
            if (downlink != null
                    && recent.isRecent(
                            new TopicPartition(record.topic(), record.partition()),
                            record.offset(),
                            System.nanoTime())) {
                latest.put(downlink.device().id(), downlink);
            }
        }
        latest.values().forEach(this::send);
    }

    private void sampleEnds() {
        long nowNanos = System.nanoTime();
        recent.add(nowNanos, consumer.endOffsets(partitions));
        sampledNanos = nowNanos;
    }

    private void send(Downlink downlink) {
        UnusableRecord unusable = UnusableRecord.attempt(() -> sender.accept(downlink));
        if (unusable != null) {
            LOG.warn("A downlink was skipped: {}", TerminalText.printable(unusable.reason()));
        }
    }

    @Override
    public void close() {
        closed = true;
        consumer.wakeup();
        Waits.join(thread);
    }
}
