package org.loratwin.benchmarks.pipeline;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.EmbeddedBroker;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.Retention;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.readmodel.DeviceSummary;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.app.runtime.SilentDeviceRetirer;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.frame.Uplink;

/**
 * A year of 1,000 devices in five minutes, on one whole instance. Each day ten devices go for good and ten new ones come,
 * and a device is retired after a week of silence. Kafka's times run on the wall clock, so they are cut to seconds.
 */
public final class SimulatedYear {
    private static final int DEVICES = 1000;
    private static final int REPLACED_PER_DAY = 10;
    private static final long PERIOD_MS = Duration.ofHours(2).toMillis();
    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final long RETIRE_AFTER_MS = 7 * DAY_MS;
    private static final long WALL_MS_PER_DAY = 800;
    private static final Duration RETENTION = Duration.ofSeconds(30);
    private static final List<Topic> EXPIRING =
            List.of(Topic.UPLINKS, Topic.MEASUREMENTS, Topic.REPORTS, Topic.DEVICE_UPDATES, Topic.TWIN_ANSWERS);
    private static final Map<String, String> BROKER = Map.of(
            "log.retention.check.interval.ms",
            "1000",
            "log.initial.task.delay.ms",
            "1000",
            "log.cleaner.backoff.ms",
            "1000",
            "log.segment.delete.delay.ms",
            "0");
    private static final Map<String, String> TOPICS =
            Map.of("topic.segment.ms", "5000", "topic.delete.retention.ms", "5000");

    private SimulatedYear() {}

    public static void main(String[] args) throws IOException {
        AtomicLong clockMs = new AtomicLong(Network.START_MS);
        try (Scratch scratch = Scratch.make();
                EmbeddedBroker broker = EmbeddedBroker.start(scratch.folder().resolve("broker"), 0, BROKER);
                Pipeline pipeline = Pipeline.start(
                        settings(broker, scratch),
                        (id, name) -> Network.POLICY,
                        Twin.recentOnly(),
                        wallMs -> clockMs.get())) {
            pipeline.awaitReady();
            Network network = new Network(DEVICES, "", PERIOD_MS);
            SplittableRandom random = new SplittableRandom(2);
            long startMs = System.currentTimeMillis();
            long sent = 0;
            System.out.println(
                    "day  devices  heap MiB  stores MiB  compacted topics MiB  expiring topics MiB  oldest record s");
            for (int day = 1; day <= 365; day++) {
                sent += sendUntil(Network.START_MS + day * DAY_MS, network, pipeline);
                clockMs.addAndGet(DAY_MS);
                random.ints(REPLACED_PER_DAY, 0, DEVICES).forEach(network::replace);
                SilentDeviceRetirer.retire(pipeline.view(), newestCountedMs(pipeline) - RETIRE_AFTER_MS);
                Waits.pause(Math.max(0, startMs + day * WALL_MS_PER_DAY - System.currentTimeMillis()));
                if (day % 30 == 5) {
                    print(day, pipeline, scratch.folder());
                }
            }
            for (int waitedMs = 0; pipeline.view().totals().received() < sent && waitedMs < 60_000; waitedMs += 100) {
                Waits.pause(100);
            }
            System.out.printf(
                    "%,d uplinks sent, %,d counted%n",
                    sent, pipeline.view().totals().received());
        }
    }

    private static KafkaSettings settings(EmbeddedBroker broker, Scratch scratch) {
        Map<Topic, Duration> byTopic = EXPIRING.stream().collect(Collectors.toMap(topic -> topic, topic -> RETENTION));
        return new KafkaSettings(
                broker.address(),
                scratch.folder().resolve("data"),
                "loratwin",
                null,
                null,
                TOPICS,
                1,
                new Retention(byTopic, null, DeviceLimit.DEFAULT_MAX_DEVICES));
    }

    private static int sendUntil(long endMs, Network network, Pipeline pipeline) {
        List<CompletableFuture<Void>> stored = new ArrayList<>();
        Uplink uplink;
        do {
            uplink = network.next();
            stored.add(pipeline.producer().send(uplink));
        } while (uplink.timeMs() < endMs);
        stored.forEach(CompletableFuture::join);
        return stored.size();
    }

    /** The counts are a commit behind, which is days on this clock. */
    private static long newestCountedMs(Pipeline pipeline) {
        return pipeline.view()
                .model()
                .devices()
                .summaries()
                .mapToLong(DeviceSummary::lastMs)
                .max()
                .orElse(0);
    }

    private static void print(int day, Pipeline pipeline, Path folder) {
        long compacted = 0;
        long expiring = 0;
        for (File partition :
                Objects.requireNonNull(folder.resolve("broker").toFile().listFiles(File::isDirectory))) {
            String topic = partition.getName().replaceFirst("-\\d+$", "");
            if (EXPIRING.stream().map(pipeline.cluster()::name).anyMatch(topic::equals)) {
                expiring += Footprint.bytesIn(partition);
            } else if (topic.endsWith("changelog")
                    || Stream.of(Topic.values())
                            .anyMatch(one -> one.settings().equals(Topic.COMPACTED)
                                    && pipeline.cluster().name(one).equals(topic))) {
                compacted += Footprint.bytesIn(partition);
            }
        }
        System.out.printf(
                "%3d %8d %9d %11d %21d %20d %16d%n",
                day,
                pipeline.view().totals().devices(),
                Footprint.liveHeapMib(),
                Footprint.bytesIn(folder.resolve("data/state").toFile()) >> 20,
                compacted >> 20,
                expiring >> 20,
                oldestRecordSeconds(pipeline.cluster()));
    }

    private static long oldestRecordSeconds(Cluster cluster) {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
            Map<TopicPartition, Long> fromStart = EXPIRING.stream()
                    .flatMap(topic -> cluster.partitions(topic).stream())
                    .collect(Collectors.toMap(partition -> partition, partition -> 0L));
            return consumer.offsetsForTimes(fromStart).values().stream()
                    .filter(Objects::nonNull)
                    .mapToLong(oldest -> (System.currentTimeMillis() - oldest.timestamp()) / 1000)
                    .max()
                    .orElse(0);
        }
    }
}
