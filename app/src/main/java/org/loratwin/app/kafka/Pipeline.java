package org.loratwin.app.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.monitor.MonitorSettings;
import org.loratwin.topology.monitor.MonitorTopology;
import org.loratwin.topology.twin.TwinTopology;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.predict.Predictor;

/** One running instance: its data folder, its broker or cluster, both topologies, and the ways in and out. */
public final class Pipeline implements AutoCloseable {
    private static final Duration FEED_PATIENCE = Duration.ofMinutes(1);

    private final Parts parts;
    private final KafkaSettings settings;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final DataFolder folder;
    private final Cluster cluster;
    private final Cluster.Layout layout;
    private final TimedPredictor predictor;
    private final StreamsApp monitor;
    private final StreamsApp twin;
    private final Mirror mirror;
    private final Watch watch;
    private final Intake intake;
    private volatile boolean closed;

    private Pipeline(Parts parts, KafkaSettings settings, Policies policies, Predictor predictor) {
        this.parts = parts;
        this.settings = settings;
        this.predictor = new TimedPredictor(predictor);
        folder = parts.add(DataFolder.open(settings.data()));
        String diskProblem = folder.diskProblem();
        if (diskProblem != null) {
            throw new IllegalStateException(diskProblem);
        }
        cluster = parts.add(Connection.open(settings, folder)).cluster();
        layout = cluster.createTopics();

        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService workers =
                Executors.newFixedThreadPool(Math.max(1, cores / 2), work -> Waits.daemon("twin", work));
        parts.<AutoCloseable>add(workers::shutdownNow);
        monitor = start(
                Group.MONITOR,
                MonitorTopology.build(new MonitorSettings(
                        settings.prefix(),
                        layout.partitions(),
                        policies,
                        MonitorSettings.cachedDevices(layout.partitions()),
                        settings.downlinksPerMinute())),
                Math.max(1, Math.min(cores / 2, layout.partitions())));
        twin = start(Group.TWIN, TwinTopology.build(settings.prefix(), this.predictor, workers), 1);
        mirror = parts.add(new Mirror(cluster, layout.partitions(), failure));
        watch = parts.add(new Watch(cluster, folder));
        intake = parts.add(new Intake(cluster, watch::problem));
    }

    /** Starts everything. Events may be sent at once; they wait in Kafka until the topologies are ready. */
    public static Pipeline start(KafkaSettings settings, Policies policies, Predictor predictor) {
        Parts parts = new Parts();
        return parts.build(() -> new Pipeline(parts, settings, policies, predictor));
    }

    private StreamsApp start(Group group, Topology topology, int threads) {
        // State that belongs to deleted topics, or to another cluster's, must never be taken for these topics'.
        Map<String, Object> ours =
                StreamsTuning.settings(group.id(settings), folder.state().resolve(layout.id()));
        ours.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        ours.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, layout.replication());
        ours.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), folder.instanceId());
        // Streams prefers a prefixed setting, so ours would hide a user's plain one.
        ours.keySet()
                .removeIf(key -> settings.client().containsKey(key.replaceFirst("^(producer|main\\.consumer)\\.", "")));
        return parts.add(new StreamsApp(group, topology, cluster.with(ours), failure));
    }

    public Intake intake() {
        return intake;
    }

    public View view() {
        return new MirrorView(mirror.findings(), new Snapshots(cluster, mirror.findings()), intake, this::activity);
    }

    /** Starts a feed, which the pipeline closes. One that is not {@code live} never causes a downlink. */
    public Feed feed(boolean live) {
        return parts.add(new Feed(cluster, layout.partitions(), mirror, this::check, live));
    }

    /** Hands each fresh downlink to the sender of one instance, on a thread of its own. */
    public void onDownlink(Consumer<Downlink> sender) {
        parts.add(new DownlinkReader(cluster, Group.SENDERS.id(settings), folder.instanceId(), sender));
    }

    /** Returns what tells this instance from the others, also after a restart. */
    public String instanceId() {
        return folder.instanceId();
    }

    /** Returns the address and the user's settings, for another client of the same cluster. */
    public Map<String, Object> clientProperties() {
        return cluster.clientProperties();
    }

    /** Returns a future that fails, with the cause, if the pipeline stops for good. It never succeeds. */
    public CompletableFuture<Void> failure() {
        return failure.copy();
    }

    /** Returns once the topologies run and the view shows what was stored. */
    public void awaitReady() {
        while (problem() != null) {
            check();
            Waits.pause(20);
        }
    }

    private void check() {
        if (closed) {
            throw new IllegalStateException("stopped before the end");
        }
        try {
            failure.getNow(null);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        watch.check(FEED_PATIENCE);
    }

    private @Nullable String problem() {
        return Stream.of(
                        watch.problem(),
                        monitor.problem(),
                        twin.problem(),
                        mirror.loaded() ? null : "the stored results are being read")
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private Activity activity() {
        String problem = problem();
        return new Activity(
                problem == null,
                problem,
                monitor.lag(),
                predictor.predictions(),
                predictor.seconds(),
                mirror.findings().downlinks());
    }

    /** Commits what is counted, and stops. Any thread may call it, and more than once. */
    @Override
    public void close() {
        closed = true;
        parts.close();
    }
}
