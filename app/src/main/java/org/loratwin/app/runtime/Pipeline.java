package org.loratwin.app.runtime;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.archive.MeasurementDecoder;
import org.loratwin.app.archive.TopicArchive;
import org.loratwin.app.cluster.CloseStack;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.ClusterConnection;
import org.loratwin.app.cluster.ConsumerGroup;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.FormatMigration;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.OffsetBackup;
import org.loratwin.app.cluster.TopicSetup;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.ingress.UplinkProducer;
import org.loratwin.app.readmodel.CountedOffsets;
import org.loratwin.app.readmodel.InstanceActivity;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.readmodel.ReadModel;
import org.loratwin.app.readmodel.ReadModelConsumer;
import org.loratwin.app.readmodel.ReadModelView;
import org.loratwin.app.readmodel.SnapshotFetcher;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.topology.monitor.MonitorSettings;
import org.loratwin.topology.monitor.MonitorTopology;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.twin.TwinTopology;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.predict.Predictor;
import org.rocksdb.RocksDB;

/** One running instance: its data folder, its broker or cluster, both topologies, and the ways in and out. */
public final class Pipeline implements AutoCloseable {
    private static final Duration FEED_PATIENCE = Duration.ofMinutes(1);

    private final CloseStack parts;
    private final KafkaSettings settings;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final ThreadDeaths threadDeaths;
    private final DataFolder folder;
    private final Cluster cluster;
    private final TopicArchive archive;
    private final TopicSetup.Layout layout;
    private final TimedPredictor predictor;
    private final StreamsApp monitor;
    private final StreamsApp twin;
    private final Policies policies;
    private final ReadModel readModel;
    private final ReadModelConsumer readModelConsumer;
    private final ClusterHealthCheck healthCheck;
    private final UplinkProducer producer;
    private volatile boolean closed;

    private Pipeline(
            CloseStack parts,
            KafkaSettings settings,
            Policies policies,
            Predictor predictor,
            LongUnaryOperator deviceClock,
            boolean live) {
        this.parts = parts;
        this.settings = settings;
        this.predictor = new TimedPredictor(predictor);
        threadDeaths = parts.add(new ThreadDeaths());
        folder = parts.add(DataFolder.open(settings.data()));
        String diskProblem = folder.diskProblem();
        if (diskProblem != null) {
            throw new IllegalStateException(diskProblem);
        }
        // Another core can load the codecs and unpack RocksDB while the broker starts.
        CompletableFuture<Void> loaded = CompletableFuture.runAsync(
                () -> {
                    RecordType.on(Topic.UPLINKS);
                    RocksDB.loadLibrary();
                },
                task -> Waits.background("load", task));
        cluster = parts.add(ClusterConnection.open(settings, folder)).cluster();
        layout = FormatMigration.run(cluster, folder);
        loaded.join();
        this.policies = policies;
        archive = new TopicArchive(cluster, new MeasurementDecoder(cluster, policies));

        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService workers =
                Executors.newFixedThreadPool(Math.max(1, cores / 2), work -> Waits.daemon("twin", work));
        parts.<AutoCloseable>add(workers::shutdownNow);
        DeviceLimit deviceLimit = new DeviceLimit(settings.retention().maxDevices());
        monitor = start(
                ConsumerGroup.MONITOR,
                MonitorTopology.build(new MonitorSettings(
                        settings.prefix(),
                        layout.partitions(),
                        policies,
                        MonitorSettings.cachedDevices(layout.partitions()),
                        settings.downlinksPerMinute(),
                        deviceClock,
                        deviceLimit)),
                Math.max(1, Math.min(cores / 2, layout.partitions())),
                live ? StreamsTuning.LIVE_MONITOR : Map.of());
        twin = start(
                ConsumerGroup.TWIN,
                TwinTopology.build(settings.prefix(), this.predictor, workers),
                1,
                live ? StreamsTuning.LIVE_TWIN : Map.of());
        // Each topology takes a while to stop, so the monitor begins to while the twin is waited for.
        parts.<AutoCloseable>add(() -> Waits.background("stop", monitor::close));
        readModel = parts.add(new ReadModel(folder.state().resolve("read-model"), deviceLimit));
        readModelConsumer = parts.add(new ReadModelConsumer(cluster, layout.partitions(), readModel, failure));
        healthCheck = parts.add(new ClusterHealthCheck(cluster, folder));
        producer = parts.add(new UplinkProducer(cluster, healthCheck::problem));
        Duration retireAfter = settings.retention().retireAfter();
        if (retireAfter != null) {
            parts.add(new SilentDeviceRetirer(view(), retireAfter));
        }
    }

    /** Starts everything. Events may be sent at once; they wait in Kafka until the topologies are ready. */
    public static Pipeline start(KafkaSettings settings, Policies policies, Predictor predictor) {
        return start(settings, policies, predictor, LongUnaryOperator.identity());
    }

    /** Starts everything for simulated devices, whose time follows from the wall clock's by that function. */
    public static Pipeline start(
            KafkaSettings settings, Policies policies, Predictor predictor, LongUnaryOperator deviceClock) {
        CloseStack parts = new CloseStack();
        return parts.build(() -> new Pipeline(parts, settings, policies, predictor, deviceClock, false));
    }

    /** Starts everything for live sources, where CPU counts for more than a tenth of a second of delay. */
    public static Pipeline startLive(KafkaSettings settings, Policies policies, Predictor predictor) {
        CloseStack parts = new CloseStack();
        return parts.build(
                () -> new Pipeline(parts, settings, policies, predictor, LongUnaryOperator.identity(), true));
    }

    private StreamsApp start(ConsumerGroup group, Topology topology, int threads, Map<String, Object> tuning) {
        // State that belongs to deleted topics, or to another cluster's, must never be taken for these topics'.
        Map<String, Object> ours =
                StreamsTuning.settings(group.id(settings), folder.state().resolve(layout.id()));
        ours.putAll(tuning);
        ours.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        ours.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, layout.replication());
        ours.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), folder.instanceId());
        new TopicSetup(cluster)
                .changelogSettings(layout)
                .forEach((key, value) -> ours.put(StreamsConfig.topicPrefix(key), value));
        // Streams prefers a prefixed setting, so ours would hide a user's plain one.
        ours.keySet()
                .removeIf(key -> settings.client()
                        .containsKey(key.replaceFirst("^(producer|(main|restore)\\.consumer)\\.", "")));
        // The embedded broker never forgets offsets.
        if (settings.bootstrap() != null) {
            parts.add(new OffsetBackup(cluster, group, inputs(topology)));
        }
        return parts.add(new StreamsApp(group, topology, cluster.with(ours), failure));
    }

    private List<TopicPartition> inputs(Topology topology) {
        Set<String> names = topology.describe().subtopologies().stream()
                .flatMap(part -> part.nodes().stream())
                .flatMap(node ->
                        node instanceof TopologyDescription.Source source ? source.topicSet().stream() : Stream.empty())
                .collect(Collectors.toSet());
        return Stream.of(Topic.values())
                .filter(topic -> names.contains(cluster.name(topic)))
                .flatMap(topic -> cluster.partitions(topic, layout.partitions()).stream())
                .toList();
    }

    public UplinkProducer producer() {
        return producer;
    }

    public NetworkView view() {
        return new ReadModelView(
                readModel, new SnapshotFetcher(cluster, readModel), producer, this::activity, policies);
    }

    /** Starts a feed, which the pipeline closes. One that is not {@code realTime} never causes a downlink. */
    public FeedProducer feed(boolean realTime) {
        return parts.add(new FeedProducer(cluster, layout.partitions(), readModelConsumer, this::check, realTime));
    }

    /** Hands each fresh downlink to the sender of one instance, on a thread of its own. */
    public void onDownlink(Consumer<Downlink> sender) {
        parts.add(new DownlinkReader(
                cluster, layout.partitions(), ConsumerGroup.SENDERS.id(settings), folder.instanceId(), sender));
    }

    public CountedOffsets countedOffsets() {
        return readModelConsumer.countedOffsets();
    }

    public Cluster cluster() {
        return cluster;
    }

    public TopicArchive archive() {
        return archive;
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

    /** Returns false once a thread has died, which only a restart mends. */
    public boolean alive() {
        return threadDeaths.problem() == null;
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
        if (!alive()) {
            throw new IllegalStateException(threadDeaths.problem());
        }
        healthCheck.check(FEED_PATIENCE);
    }

    private @Nullable String problem() {
        return Stream.of(
                        threadDeaths.problem(),
                        healthCheck.problem(),
                        monitor.problem(),
                        twin.problem(),
                        readModelConsumer.loaded() ? null : "the stored results are being read")
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private InstanceActivity activity() {
        String problem = problem();
        return new InstanceActivity(
                problem == null,
                problem,
                monitor.lag(),
                predictor.predictions(),
                predictor.seconds(),
                readModel.downlinks());
    }

    /** Commits what is counted, and stops. Any thread may call it, and more than once. */
    @Override
    public void close() {
        closed = true;
        parts.close();
    }
}
