package org.loratwin.app.readmodel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.WakeupException;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.ConsumerGroup;
import org.loratwin.app.cluster.Waits;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the topics that the topologies publish, so that every instance can answer for all devices. */
public final class ReadModelConsumer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ReadModelConsumer.class);
    /** Enough offsets for the latest rejects, between which lie the ends of transactions. */
    private static final int REJECTS_BACK = 200;

    private final Cluster cluster;
    private final int partitionCount;
    private final ReadModel model;
    private final Set<Topic> warnedOf = EnumSet.noneOf(Topic.class);
    private final Map<String, Topic> topics = new HashMap<>();
    private final List<TopicPartition> partitions = new ArrayList<>();
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
    private final Map<TopicPartition, Long> endsAtStart;
    private final Map<FeedPosition, PendingBarrier> expected = new ConcurrentHashMap<>();
    private final Thread thread;
    private volatile boolean closed;

    /** A barrier that is waited for, until every partition has passed it on. */
    public static final class PendingBarrier {
        private final Set<Integer> partitions = new HashSet<>();
        private final CountDownLatch complete = new CountDownLatch(1);

        public boolean passedWithin(Duration time) {
            try {
                return complete.await(time.toMillis(), TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }
    }

    public ReadModelConsumer(Cluster cluster, int partitionCount, ReadModel model, CompletableFuture<Void> failure) {
        this.cluster = cluster;
        this.model = model;
        model.follow(RecordType.PASSED_BARRIER, this::passed);
        this.partitionCount = partitionCount;
        for (Topic topic : model.topics()) {
            topics.put(cluster.name(topic), topic);
            partitions.addAll(cluster.partitions(topic, partitionCount));
        }
        endsAtStart = cluster.ends(partitions);
        consumer = cluster.consumer(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000));
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        endsAtStart.forEach((partition, end) -> {
            Topic topic = topics.get(partition.topic());
            if (topic == Topic.REJECTS || topic == Topic.DOWNLINKS) {
                consumer.seek(partition, topic == Topic.DOWNLINKS ? end : Math.max(0, end - REJECTS_BACK));
            }
        });
        thread = Waits.background("read-model", () -> follow(failure));
    }

    private void follow(CompletableFuture<Void> failure) {
        try {
            while (!closed) {
                poll();
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            failure.completeExceptionally(new IllegalStateException("cannot read what the topologies publish", e));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void poll() {
        try {
            partitions.forEach(partition -> positions.put(partition, consumer.position(partition)));
            // It returns as soon as a position has moved, even past no more than the end of a transaction.
            consumer.poll(Duration.ofMillis(500)).forEach(this::take);
        } catch (RetriableException | WakeupException e) {
            LOG.debug("The read model polls again", e);
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        Topic topic = Objects.requireNonNull(topics.get(record.topic()));
        UnusableRecord unusable = model.accept(topic, record.key(), record.value(), record.headers());
        // A topic that is full of somebody else's records must not fill the log.
        if (unusable != null && warnedOf.add(topic)) {
            LOG.warn(
                    "Skipping offset {} of {}-{}, and any more like it: {}",
                    record.offset(),
                    record.topic(),
                    record.partition(),
                    TerminalText.printable(unusable.reason()));
        }
    }

    private void passed(BatchBarrier barrier) {
        PendingBarrier pending = expected.get(barrier.position());
        if (pending != null
                && pending.partitions.add(barrier.partition())
                && pending.partitions.size() == partitionCount) {
            expected.remove(barrier.position());
            pending.complete.countDown();
        }
    }

    /** Call this before the barrier is sent. */
    public PendingBarrier expect(FeedPosition position) {
        return expected.computeIfAbsent(position, unused -> new PendingBarrier());
    }

    /** Returns whether it has read all that was there when it started. */
    public boolean loaded() {
        return reached(endsAtStart);
    }

    /** Returns once it has read all that is written by now; {@code check} throws if that is hopeless. */
    public void catchUp(Runnable check) {
        Map<TopicPartition, Long> ends = cluster.ends(partitions);
        while (!reached(ends)) {
            check.run();
            Waits.pause(5);
        }
    }

    /** Asks Kafka, and so may take as long as a broker is away. */
    public CountedOffsets countedOffsets() {
        List<TopicPartition> way = new ArrayList<>(cluster.partitions(Topic.UPLINKS, partitionCount));
        way.addAll(cluster.partitions(Topic.DEVICES, partitionCount));
        Map<TopicPartition, Long> reached = new HashMap<>(cluster.committed(ConsumerGroup.MONITOR));
        reached.putAll(positions);
        return new CountedOffsets(cluster.ends(way), reached);
    }

    private boolean reached(Map<TopicPartition, Long> ends) {
        return CountedOffsets.reached(positions, ends);
    }

    @Override
    public void close() {
        closed = true;
        consumer.wakeup();
        Waits.join(thread);
    }
}
