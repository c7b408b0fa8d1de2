package org.loratwin.app.sink;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.InterruptException;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.response.SinkState;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;

/**
 * Follows a topic's committed records into one sink, on a thread of its own, so that counting never waits for it.
 *
 * <p>The position is stored only after the sink has taken a batch. So no crash loses a record, and one may repeat a batch.
 */
public final class SinkRunner<T> implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final long LAG_EVERY_MS = 1000;

    /** An idle sink is tried this often, so that its health is known before the next record needs it. */
    private static final long PROBE_EVERY_MS = 10_000;

    private final Cluster cluster;
    private final String instanceId;
    private final Subscription<T> subscription;
    private final Sink<T> sink;
    private final SinkHealth health;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread;
    private long probeDueMs;
    private long lagDueMs;

    /** Starts to follow. {@code instanceId} lets a restarted instance take its partitions back at once. */
    public SinkRunner(String name, Cluster cluster, String instanceId, Subscription<T> subscription, Sink<T> sink) {
        this.cluster = cluster;
        this.instanceId = instanceId;
        this.subscription = subscription;
        this.sink = sink;
        health = new SinkHealth(name, sink.address());
        thread = Waits.background("sink-" + name, this::run);
    }

    public SinkState state() {
        return health.state();
    }

    private boolean closed() {
        return closing.getCount() == 0;
    }

    private void run() {
        try (sink) {
            while (!closed()) {
                try {
                    follow();
                } catch (InterruptException e) {
                    return;
                } catch (RuntimeException e) {
                    pause(health.down(
                            "cannot follow " + cluster.name(subscription.topic()) + ": " + Failures.describe(e)));
                }
            }
        } catch (InterruptedException e) {
            // Closed in the middle of a write, which the next start repeats.
        }
    }

    /** Waits, and returns whether the runner is still open. */
    private boolean pause(long ms) throws InterruptedException {
        return !closing.await(ms, TimeUnit.MILLISECONDS);
    }

    /** After any failure of Kafka's, a new consumer starts from the stored position. */
    private void follow() throws InterruptedException {
        KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                subscription.group(),
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                instanceId,
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                (int) POLL.toMillis(),
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                subscription.batch()));
        try {
            String topic = cluster.name(subscription.topic());
            GroupPosition position = new GroupPosition(consumer, topic, subscription);
            consumer.subscribe(List.of(topic), position);
            while (!closed()) {
                ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
                measureLag(position);
                try {
                    deliver(records);
                    position.advance(records.nextOffsets());
                } catch (DeliveryException e) {
                    position.rewind(records);
                    backOff(health.down(sink.address() + " " + e.reason()), position);
                }
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(1))
                    .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
    }

    private void deliver(ConsumerRecords<String, byte[]> records) throws DeliveryException, InterruptedException {
        List<T> batch = new ArrayList<>(records.count());
        int unreadable = 0;
        long oldestMs = 0;
        for (ConsumerRecord<String, byte[]> record : records) {
            if (subscription.wanted().test(record)) {
                T value = subscription.decoder().apply(record);
                oldestMs = oldestMs == 0 ? record.timestamp() : Math.min(oldestMs, record.timestamp());
                if (value == null) {
                    unreadable++;
                } else {
                    batch.add(value);
                }
            }
        }
        health.waitingSince(oldestMs);
        if (!batch.isEmpty() || System.currentTimeMillis() >= probeDueMs) {
            BatchDelivery delivery = BatchDelivery.of(batch, sink);
            probeDueMs = System.currentTimeMillis() + PROBE_EVERY_MS;
            health.took(batch.size() - delivery.refused());
            if (delivery.refused() > 0) {
                health.skipped(delivery.refused(), sink.address() + " " + delivery.reason());
            }
        }
        if (unreadable > 0) {
            health.skipped(unreadable, "it is damaged, or not one of loratwin's");
        }
    }

    private void backOff(long ms, GroupPosition position) throws InterruptedException {
        for (long leftMs = ms; leftMs > 0 && pause(Math.min(leftMs, LAG_EVERY_MS)); leftMs -= LAG_EVERY_MS) {
            measureLag(position);
        }
        // Only a write shows that it is back. The records that wait are a better test than an empty one.
        probeDueMs = health.state().lagSeconds() > 0 ? System.currentTimeMillis() + PROBE_EVERY_MS : 0;
    }

    private void measureLag(GroupPosition position) {
        if (System.currentTimeMillis() >= lagDueMs) {
            health.lag(position.lag());
            lagDueMs = System.currentTimeMillis() + LAG_EVERY_MS;
        }
    }

    /** Lets several runners finish side by side, before each is closed. */
    public void requestStop() {
        closing.countDown();
    }

    /** Gives a write that is under way time to end, so that an orderly stop repeats nothing. */
    @Override
    public void close() {
        requestStop();
        Waits.join(thread);
        thread.interrupt();
    }
}
