package org.loratwin.app.alert;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.alert.AlertSettings.AlertChannel;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.readmodel.CountedOffsets;
import org.loratwin.app.readmodel.InstanceActivity;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.sink.SinkRunner;
import org.loratwin.app.sink.Subscription;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.alert.Alert;
import org.loratwin.twin.alert.AlertKind;
import org.loratwin.twin.alert.AlertRules;
import org.loratwin.twin.alert.WatchedNetwork;
import org.loratwin.twin.cause.Diagnosis;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the rules every few seconds, if this instance is the leader, and writes their notices to the log. */
public final class AlertEvaluator implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertEvaluator.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final long LOOK_EVERY_MS = 2000;

    /** A look passes over all devices, and may take a twentieth of a core; but reports must not expire between two. */
    private static final long REST_FACTOR = 20;

    private static final long LONGEST_REST_MS = 15_000;
    private static final long RETRY_MS = 5000;

    /** With more records waiting than a busy second brings, a device may seem silent only because its frames wait. */
    private static final long MAX_LAG = 1000;

    /** A cluster forgets a stopped group's position after a week; a channel must not then be sent the whole log again. */
    private static final Duration STALE = Duration.ofDays(7);

    private final AlertSettings settings;
    private final Cluster cluster;
    private final String instanceId;
    private final NetworkView view;
    private final Supplier<CountedOffsets> offsets;
    private final StallDetector stalls = new StallDetector();
    private final ServiceHost service;
    private final AlertRules rules;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread;
    private boolean failing;

    public AlertEvaluator(
            AlertSettings settings,
            Cluster cluster,
            String instanceId,
            NetworkView view,
            Supplier<CountedOffsets> offsets,
            ServiceHost service) {
        this.settings = settings;
        this.cluster = cluster;
        this.instanceId = instanceId;
        this.view = view;
        this.offsets = offsets;
        this.service = service;
        rules = new AlertRules(settings.downAfter().toMillis(), service.nowMs());
        thread = Waits.background("alerts", this::run);
    }

    /** Starts to send a channel its notices from the log, one at a time. */
    public static SinkRunner<AlertMessage> deliver(
            AlertChannel channel, URI dashboard, Cluster cluster, String instanceId) {
        Subscription<AlertMessage> notices = new Subscription<>(
                Topic.ALERTS,
                cluster.group("alerts-to-" + channel.name()),
                true,
                1,
                record -> AlertMessage.of(Objects.requireNonNull(RecordType.ALERT.decodeOrNull(record)), dashboard),
                record -> isFor(channel, record));
        return new SinkRunner<>(
                channel.sinkName(),
                cluster,
                instanceId,
                notices,
                channel.factory().get());
    }

    private static boolean isFor(AlertChannel channel, ConsumerRecord<String, byte[]> record) {
        Alert alert = RecordType.ALERT.decodeOrNull(record);
        return alert != null
                && alert.channels().contains(channel.name())
                && System.currentTimeMillis() - record.timestamp() < STALE.toMillis();
    }

    private void run() {
        try {
            do {
                watchUntilFailure();
            } while (!closing.await(RETRY_MS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException | InterruptException e) {
            // Closed.
        }
    }

    private void watchUntilFailure() {
        try (AlertLog log = new AlertLog(cluster, instanceId);
                ConnectionReporter connections = new ConnectionReporter(cluster, instanceId, service)) {
            for (long dueMs = 0; closing.getCount() > 0; ) {
                boolean leading = log.poll(POLL);
                if (System.currentTimeMillis() >= dueMs) {
                    long startMs = System.currentTimeMillis();
                    look(log, leading, connections);
                    dueMs = startMs
                            + Math.min(
                                    LONGEST_REST_MS,
                                    Math.max(LOOK_EVERY_MS, REST_FACTOR * (System.currentTimeMillis() - startMs)));
                }
            }
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            if (!failing && closing.getCount() > 0) {
                LOG.error("Alerts cannot be raised, and will be tried again: {}", Failures.describe(e));
            }
            failing = true;
            rules.notListening(service.nowMs());
        }
    }

    private void look(AlertLog log, boolean leading, ConnectionReporter connections) {
        long nowMs = service.nowMs();
        InstanceActivity activity = view.activity();
        if (!activity.ready()) {
            rules.notListening(nowMs);
        }
        connections.update(nowMs);
        boolean current = activity.ready() && !stalls.stalled(offsets.get(), nowMs) && activity.lag() <= MAX_LAG;
        if (leading) {
            List<Alert> notices = rules
                    .look(
                            log.open(),
                            connections.downAnywhere(log.reports(), nowMs),
                            current ? network(nowMs) : null,
                            nowMs)
                    .stream()
                    .map(notice -> notice.open() ? notice.addressedTo(channelsFor(notice)) : notice)
                    .toList();
            log.write(notices);
            notices.forEach(notice -> LOG.info("Alert: {}", TerminalText.printable(notice.title())));
            failing = false;
        }
    }

    private @Nullable WatchedNetwork network(long nowMs) {
        Diagnosis diagnosis = view.model().diagnoses().latest(nowMs);
        return diagnosis == null ? null : new ReadModelNetwork(view.model(), diagnosis, nowMs);
    }

    /** A channel that is down is not told so afterwards. */
    private List<String> channelsFor(Alert alert) {
        return settings.channels().stream()
                .filter(channel -> channel.kinds().contains(alert.kind()))
                .filter(channel -> !AlertKind.SINK_DOWN.key(channel.sinkName()).equals(alert.key()))
                .map(AlertChannel::name)
                .toList();
    }

    @Override
    public void close() {
        closing.countDown();
        Waits.join(thread);
        thread.interrupt();
    }
}
