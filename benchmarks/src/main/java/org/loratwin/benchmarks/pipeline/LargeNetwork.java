package org.loratwin.benchmarks.pipeline;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.twin.calibration.Twin;

/**
 * One whole instance, with its broker and twin, under a large network: first a backlog, then a steady flow in which a
 * device sends once per commit at most. Run it with LORATWIN_OPTS=-Xmx1g. Arguments: the devices, and the backlog of each.
 */
public final class LargeNetwork {
    private static final int BURST = 20_000;
    private static final int BACKLOG = 400_000;

    private static final int STEADY_PER_SECOND = 2000;
    private static final int STEADY_SECONDS = 50;
    private static final int REST_SECONDS = 10;
    private static final int TICK_MS = 10;

    private LargeNetwork() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int devices = args.length > 0 ? Integer.parseInt(args[0]) : 100_000;
        long backlog = devices * (args.length > 1 ? Long.parseLong(args[1]) : 24);
        try (Scratch scratch = Scratch.make()) {
            long counted;
            try (Pipeline pipeline = start(scratch)) {
                Network network = new Network(devices);
                backlog(pipeline, network, backlog);
                rest(pipeline);
                // The first flow is for the compiler.
                flow(pipeline, network);
                System.out.printf(
                        "at %,d uplinks a second: %.0f microseconds of CPU each, predictions aside%n",
                        STEADY_PER_SECOND, flow(pipeline, network));
                counted = pipeline.view().totals().received();
                printFootprint(scratch.folder());
            }
            DataFolder.delete(scratch.folder().resolve("state"));
            long startNs = System.nanoTime();
            try (Pipeline pipeline = start(scratch)) {
                awaitCounted(pipeline, counted);
                System.out.printf(
                        "ready again after %.0f s, with its state wiped%n", (System.nanoTime() - startNs) / 1e9);
            }
        }
    }

    private static Pipeline start(Scratch scratch) {
        Pipeline pipeline = Pipeline.start(
                KafkaSettings.embedded(scratch.folder()), (id, name) -> Network.POLICY, Twin.recentOnly());
        pipeline.awaitReady();
        return pipeline;
    }

    private static void backlog(Pipeline pipeline, Network network, long events) throws InterruptedException {
        long startNs = System.nanoTime();
        for (long sent = 0; sent < events; ) {
            List<CompletableFuture<Void>> stored = new ArrayList<>();
            for (long end = Math.min(events, sent + BURST); sent < end; sent++) {
                stored.add(pipeline.producer().send(network.next()));
            }
            stored.forEach(CompletableFuture::join);
            awaitCounted(pipeline, sent - BACKLOG);
        }
        awaitCounted(pipeline, events);
        System.out.printf(
                "%,d devices: a backlog of %,d uplinks at %,.0f a second%n",
                pipeline.view().totals().devices(), events, events * 1e9 / (System.nanoTime() - startNs));
    }

    /** Lets the twin finish what the backlog asked of it. */
    private static void rest(Pipeline pipeline) throws InterruptedException {
        long answered;
        double cpuFrom;
        do {
            answered = pipeline.view().activity().predictions();
            cpuFrom = Scratch.cpuSeconds();
            Thread.sleep(REST_SECONDS * 1000L);
        } while (answered < pipeline.view().activity().predictions());
        System.out.printf(
                "%,d predictions in %.0f s; then at rest: %.2f cores%n",
                answered,
                pipeline.view().activity().predictionSeconds(),
                (Scratch.cpuSeconds() - cpuFrom) / REST_SECONDS);
    }

    /** Returns the microseconds of CPU for each uplink, without the twin's, which go by cells and not by uplinks. */
    @SuppressWarnings("FutureReturnValueIgnored") // Waiting for the count shows that all were stored.
    private static double flow(Pipeline pipeline, Network network) throws InterruptedException {
        long events = (long) STEADY_PER_SECOND * STEADY_SECONDS;
        long before = pipeline.view().totals().received();
        double from = cpuSecondsWithoutTwin(pipeline);
        long startNs = System.nanoTime();
        for (long sent = 0; sent < events; Thread.sleep(TICK_MS)) {
            long due = Math.min(events, (System.nanoTime() - startNs) * STEADY_PER_SECOND / 1_000_000_000);
            for (; sent < due; sent++) {
                pipeline.producer().send(network.next());
            }
        }
        awaitCounted(pipeline, before + events);
        return 1e6 * (cpuSecondsWithoutTwin(pipeline) - from) / events;
    }

    private static double cpuSecondsWithoutTwin(Pipeline pipeline) {
        return Scratch.cpuSeconds() - pipeline.view().activity().predictionSeconds();
    }

    private static void printFootprint(Path data) throws IOException {
        System.gc();
        System.out.printf(
                "heap after a collection: %,d of %,d MiB; peak resident memory: %s; on disk: %,d MiB%n",
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                Runtime.getRuntime().maxMemory() >> 20,
                peakResident(),
                bytesIn(data.toFile()) >> 20);
        Map<String, Long> topics = new TreeMap<>();
        for (File partition :
                Objects.requireNonNull(data.resolve("broker").toFile().listFiles(File::isDirectory))) {
            topics.merge(partition.getName().replaceFirst("-\\d+$", ""), bytesIn(partition), Long::sum);
        }
        topics.forEach((topic, bytes) -> System.out.printf("  %-42s %,14d bytes%n", topic, bytes));
    }

    private static void awaitCounted(Pipeline pipeline, long uplinks) throws InterruptedException {
        while (pipeline.view().totals().received() < uplinks) {
            pipeline.failure().getNow(null);
            Thread.sleep(1000);
        }
    }

    private static String peakResident() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .map(line -> String.format(Locale.ROOT, "%,d MiB", Long.parseLong(line.replaceAll("\\D", "")) >> 10))
                .findFirst()
                .orElseThrow();
    }

    /** Leaves out Kafka's indexes, whose files are sparse. */
    private static long bytesIn(File file) {
        File[] files = file.listFiles();
        if (files == null) {
            return file.getName().endsWith("index") ? 0 : file.length();
        }
        return Stream.of(files).mapToLong(LargeNetwork::bytesIn).sum();
    }
}
