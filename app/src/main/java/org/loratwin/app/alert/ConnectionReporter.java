package org.loratwin.app.alert;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.alert.AlertKind;
import org.loratwin.twin.alert.ConnectionReport;
import org.loratwin.twin.alert.ConnectionReport.DownConnection;

/** Keeps track of what this instance cannot reach, and tells the instance that raises alerts. */
final class ConnectionReporter implements AutoCloseable {
    private static final long REPEAT_EVERY_MS = 15_000;

    /** An older report is that of an instance that has stopped. */
    private static final long VALID_MS = 4 * REPEAT_EVERY_MS;

    private final Cluster cluster;
    private final String instanceId;
    private final ServiceHost service;
    private final Producer<String, byte[]> producer;
    private Map<String, DownConnection> down = Map.of();
    private long dueMs;

    ConnectionReporter(Cluster cluster, String instanceId, ServiceHost service) {
        this.cluster = cluster;
        this.instanceId = instanceId;
        this.service = service;
        producer = cluster.producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, 1000));
    }

    /** Reports each change, and again from time to time while anything is down. */
    @SuppressWarnings("FutureReturnValueIgnored") // A report that is lost is repeated, or the one before it expires.
    void update(long nowMs) {
        Map<String, DownConnection> now = new HashMap<>();
        service.sources().forEach(source -> note(now, AlertKind.SOURCE_DOWN, source.name(), source.reason(), nowMs));
        service.sinks().forEach(sink -> note(now, AlertKind.SINK_DOWN, sink.name(), sink.reason(), nowMs));
        if (!now.equals(down) || (!now.isEmpty() && nowMs >= dueMs)) {
            producer.send(cluster.record(
                    RecordType.CONNECTION_REPORT,
                    AlertLog.PARTITION,
                    new ConnectionReport(instanceId, nowMs, List.copyOf(now.values()))));
            dueMs = nowMs + REPEAT_EVERY_MS;
        }
        down = now;
    }

    private void note(
            Map<String, DownConnection> now, AlertKind kind, String name, @Nullable String reason, long nowMs) {
        if (reason != null) {
            DownConnection before = down.get(kind.key(name));
            now.put(kind.key(name), new DownConnection(kind, name, reason, before == null ? nowMs : before.sinceMs()));
        }
    }

    /** Returns what this instance cannot reach, and what the others that still run have reported. */
    List<DownConnection> downAnywhere(Collection<ConnectionReport> reports, long nowMs) {
        return Stream.concat(
                        down.values().stream(),
                        reports.stream()
                                .filter(report ->
                                        !report.instanceId().equals(instanceId) && nowMs - report.timeMs() < VALID_MS)
                                .flatMap(report -> report.down().stream()))
                .toList();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
