package org.loratwin.app.ingress;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.Waits;
import org.loratwin.connectors.source.UplinkWriter;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

/** The way in for live events. A future completes once Kafka has the event, and fails within seconds if it cannot. */
public final class UplinkProducer implements UplinkWriter, AutoCloseable {
    private static final Duration LONGEST_LINGER = Duration.ofMillis(100);
    private static final Map<String, Object> IMPATIENT = Map.of(
            ProducerConfig.LINGER_MS_CONFIG, LONGEST_LINGER.toMillis(),
            ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4",
            ProducerConfig.MAX_BLOCK_MS_CONFIG, 3000,
            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 5000,
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 7000);

    private final Cluster cluster;
    private final Producer<String, byte[]> producer;
    private final Supplier<@Nullable String> refusal;
    private final AdaptiveLinger linger = new AdaptiveLinger(LONGEST_LINGER);
    private final Thread flusher;

    /** While {@code refusal} gives a reason, nothing is taken. */
    public UplinkProducer(Cluster cluster, Supplier<@Nullable String> refusal) {
        this.cluster = cluster;
        this.refusal = refusal;
        producer = cluster.producer(IMPATIENT);
        flusher = Waits.background("flusher", this::flushBatches);
    }

    private void flushBatches() {
        try {
            while (true) {
                linger.awaitBatch();
                producer.flush();
            }
        } catch (InterruptedException | InterruptException e) {
            // Closed.
        }
    }

    /** Sends an uplink from a source that misses nothing. */
    public CompletableFuture<Void> send(Uplink uplink) {
        return send(uplink, List.of());
    }

    @Override
    public CompletableFuture<Void> send(Uplink uplink, List<BlindSpan> blind) {
        return send(InputRecords.of(cluster, new UplinkEnvelope(uplink, true, null, blind)));
    }

    @Override
    public CompletableFuture<Void> report(DownlinkReport report) {
        return send(cluster.record(RecordType.DOWNLINK_REPORT, null, report));
    }

    @Override
    public CompletableFuture<Void> reject(Reject reject) {
        return send(InputRecords.of(cluster, reject));
    }

    public CompletableFuture<Void> pin(Pin pin) {
        return send(cluster.record(RecordType.PIN, null, pin));
    }

    public CompletableFuture<Void> pin(DevicePin pin) {
        return send(cluster.record(RecordType.DEVICE_PIN, null, pin));
    }

    public CompletableFuture<Void> retire(RetireDevice request) {
        return send(cluster.record(RecordType.RETIRE_DEVICE, null, request));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the same.
    private CompletableFuture<Void> send(ProducerRecord<String, byte[]> record) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        String reason = refusal.get();
        if (reason != null) {
            return CompletableFuture.failedFuture(new IllegalStateException(reason));
        }
        Callback callback = (written, failure) -> {
            if (failure == null) {
                done.complete(null);
            } else {
                done.completeExceptionally(new IllegalStateException("Kafka did not take the event", failure));
            }
        };
        try {
            producer.send(record, callback);
            linger.add();
        } catch (KafkaException | IllegalStateException e) {
            callback.onCompletion(null, e);
        }
        return done;
    }

    @Override
    public void close() {
        flusher.interrupt();
        producer.close(Duration.ofSeconds(5));
    }
}
