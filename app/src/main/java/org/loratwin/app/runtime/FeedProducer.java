package org.loratwin.app.runtime;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.ingress.InputRecords;
import org.loratwin.app.readmodel.ReadModelConsumer;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

/**
 * Sends uplinks in time order, from one thread, so that cells see them in that order too. The decisions are then the
 * same on every run, however fast the twin is.
 */
public final class FeedProducer implements AutoCloseable {
    private static final int BATCH = 100_000;

    /** Keeps every stage busy, and bounds what sites hold while they wait for the twin. */
    private static final int BATCHES_IN_FLIGHT = 3;

    private static final Map<String, Object> BULK = Map.of(
            ProducerConfig.LINGER_MS_CONFIG,
            50,
            ProducerConfig.BATCH_SIZE_CONFIG,
            256 << 10,
            ProducerConfig.COMPRESSION_TYPE_CONFIG,
            "lz4");
    private static final AtomicLong LAST_RUN = new AtomicLong();

    private final Cluster cluster;
    private final int partitions;
    private final ReadModelConsumer readModelConsumer;
    private final Runnable check;
    private final boolean realTime;
    private final Producer<String, byte[]> producer;
    private final long run = LAST_RUN.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis()));
    private final Deque<ReadModelConsumer.PendingBarrier> inFlight = new ArrayDeque<>();
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final Callback callback = (written, problem) -> failure.compareAndSet(null, problem);
    private long index;
    private int sinceBarrier;

    /** {@code check} throws if there is no use in going on. */
    FeedProducer(
            Cluster cluster, int partitions, ReadModelConsumer readModelConsumer, Runnable check, boolean realTime) {
        this.cluster = cluster;
        this.partitions = partitions;
        this.readModelConsumer = readModelConsumer;
        this.check = check;
        this.realTime = realTime;
        producer = cluster.producer(BULK);
    }

    /** Sends the next uplink, and waits while the topologies are too far behind. */
    public void send(Uplink uplink) {
        write(InputRecords.of(cluster, new UplinkEnvelope(uplink, realTime, new FeedPosition(run, ++index))));
        if (++sinceBarrier >= BATCH) {
            sendBarrier(RecordType.UPLINKS_BARRIER, BatchBarrier.Stage.BATCH);
            await(BATCHES_IN_FLIGHT);
        }
    }

    public void reject(Reject reject) {
        write(InputRecords.of(cluster, reject));
    }

    /** Returns once every uplink is counted, every request is answered, and the view shows it. */
    public void settle() {
        sendBarrier(RecordType.UPLINKS_BARRIER, BatchBarrier.Stage.BATCH);
        await(0);
        readModelConsumer.catchUp(check);
    }

    /** Settles at the end of a recording: what devices hold back is judged too, and the estimates are refreshed. */
    public void finish() {
        sendBarrier(RecordType.UPLINKS_BARRIER, BatchBarrier.Stage.END);
        await(0);
        sendBarrier(RecordType.UPDATES_BARRIER, BatchBarrier.Stage.NOTES);
        await(0);
        readModelConsumer.catchUp(check);
    }

    private void sendBarrier(RecordType<BatchBarrier> type, BatchBarrier.Stage stage) {
        FeedPosition position = new FeedPosition(run, ++index);
        inFlight.add(readModelConsumer.expect(position));
        for (int partition = 0; partition < partitions; partition++) {
            write(cluster.record(type, partition, new BatchBarrier(position, stage, partition)));
        }
        producer.flush();
        sinceBarrier = 0;
    }

    private void await(int mostInFlight) {
        while (inFlight.size() > mostInFlight) {
            do {
                check.run();
                throwIfRefused();
            } while (!inFlight.element().passedWithin(Duration.ofMillis(200)));
            inFlight.remove();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the same.
    private void write(ProducerRecord<String, byte[]> record) {
        throwIfRefused();
        producer.send(record, callback);
    }

    private void throwIfRefused() {
        if (failure.get() != null) {
            throw new IllegalStateException("Kafka did not take an event", failure.get());
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }
}
