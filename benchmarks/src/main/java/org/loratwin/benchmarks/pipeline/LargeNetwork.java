package org.loratwin.benchmarks.pipeline;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.loratwin.app.kafka.Activity;
import org.loratwin.app.kafka.KafkaSettings;
import org.loratwin.app.kafka.Pipeline;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.ledger.Totals;

/**
 * The memory of one whole instance, with its broker and twin, while a dashboard looks at a large network. Run it with
 * LORATWIN_OPTS=-Xmx1g. Arguments: the devices, and the uplinks of each.
 */
public final class LargeNetwork {
    private static final int BURST = 20_000;
    private static final int BACKLOG = 400_000;

    private LargeNetwork() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int devices = args.length > 0 ? Integer.parseInt(args[0]) : 100_000;
        long events = devices * (args.length > 1 ? Long.parseLong(args[1]) : 20);
        try (Scratch scratch = Scratch.make();
                Pipeline pipeline = Pipeline.start(
                        KafkaSettings.embedded(scratch.folder()), (id, name) -> Network.POLICY, Twin.live())) {
            pipeline.awaitReady();
            Network network = new Network(devices);
            long startNs = System.nanoTime();
            for (long sent = 0; sent < events; ) {
                List<CompletableFuture<Void>> stored = new ArrayList<>();
                for (long end = Math.min(events, sent + BURST); sent < end; sent++) {
                    stored.add(pipeline.intake().send(network.next()));
                }
                stored.forEach(CompletableFuture::join);
                awaitCounted(pipeline, sent - BACKLOG);
            }
            awaitCounted(pipeline, events);
            double seconds = (System.nanoTime() - startNs) / 1e9;
            Totals totals = pipeline.view().totals();
            Activity activity = pipeline.view().activity();
            System.gc();
            System.out.printf(
                    "%,d devices, %,d of %,d uplinks counted in %.0f s, %.0f s of them in %,d predictions%n",
                    totals.devices(),
                    totals.received(),
                    events,
                    seconds,
                    activity.predictionSeconds(),
                    activity.predictions());
            System.out.printf(
                    "heap after a collection: %,d of %,d MiB; peak resident memory: %s; on disk: %,d MiB%n",
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                    Runtime.getRuntime().maxMemory() >> 20,
                    peakResident(),
                    bytesIn(scratch.folder().toFile()) >> 20);
            for (File topic : Objects.requireNonNull(
                    scratch.folder().resolve("broker").toFile().listFiles())) {
                if (topic.getName().endsWith("-0")) {
                    System.out.printf("  %-42s %,12d bytes%n", topic.getName(), bytesIn(topic));
                }
            }
        }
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
