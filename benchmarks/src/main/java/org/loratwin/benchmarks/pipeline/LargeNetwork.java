package org.loratwin.benchmarks.pipeline;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.twin.calibration.Twin;

/**
 * One whole instance, with its broker and twin, under a large network: first a backlog, then a steady flow in which a
 * device sends once per commit at most, and last that flow with requests to the API. Run it with LORATWIN_OPTS=-Xmx1g. Arguments: the devices, and the backlog of each.
 */
public final class LargeNetwork {
    private static final int BURST = 20_000;
    private static final int BACKLOG = 400_000;

    private static final int STEADY_PER_SECOND = 2000;
    private static final int STEADY_SECONDS = 50;
    private static final int REST_SECONDS = 10;
    private static final int TICK_MS = 10;
    private static final List<String> ROUTES = List.of(
            "api/summary", "api/device?id=70b3d50000000007", "api/overview", "api/devices", "api/causes", "metrics");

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
                timeApi(pipeline, network);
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
        Pipeline pipeline = Pipeline.startLive(
                KafkaSettings.embedded(scratch.folder()), (id, name) -> Network.POLICY, Twin.recentOnly());
        pipeline.awaitReady();
        return pipeline;
    }

    private static void backlog(Pipeline pipeline, Network network, long events) {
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
    private static double flow(Pipeline pipeline, Network network) {
        long events = (long) STEADY_PER_SECOND * STEADY_SECONDS;
        long before = pipeline.view().totals().received();
        double from = cpuSecondsWithoutTwin(pipeline);
        long startNs = System.nanoTime();
        for (long sent = 0; sent < events; Waits.pause(TICK_MS)) {
            long due = Math.min(events, (System.nanoTime() - startNs) * STEADY_PER_SECOND / 1_000_000_000);
            for (; sent < due; sent++) {
                pipeline.producer().send(network.next());
            }
        }
        awaitCounted(pipeline, before + events);
        return 1e6 * (cpuSecondsWithoutTwin(pipeline) - from) / events;
    }

    /** Asks for what the dashboard and Prometheus do, while uplinks go on arriving. */
    private static void timeApi(Pipeline pipeline, Network network) throws IOException, InterruptedException {
        CompletableFuture<Double> flowing =
                CompletableFuture.supplyAsync(() -> flow(pipeline, network), task -> Waits.background("flow", task));
        try (WebServer web = WebServer.start(WebSettings.loopback(0), pipeline.view(), new ServiceHost() {})) {
            Map<String, DoubleSummaryStatistics> times = new TreeMap<>();
            while (!flowing.isDone()) {
                for (String route : ROUTES) {
                    long startNs = System.nanoTime();
                    try (InputStream body = web.uri().resolve(route).toURL().openStream()) {
                        body.transferTo(OutputStream.nullOutputStream());
                    }
                    times.computeIfAbsent(route, key -> new DoubleSummaryStatistics())
                            .accept((System.nanoTime() - startNs) / 1e6);
                }
                Thread.sleep(1000);
            }
            flowing.join();
            times.forEach((route, ms) -> System.out.printf(
                    "  %-42s %,6.0f ms on average, %,6.0f at most, in %d requests%n",
                    route, ms.getAverage(), ms.getMax(), ms.getCount()));
        }
    }

    private static double cpuSecondsWithoutTwin(Pipeline pipeline) {
        return Scratch.cpuSeconds() - pipeline.view().activity().predictionSeconds();
    }

    private static void printFootprint(Path data) throws IOException {

        System.out.printf(
                "heap after a collection: %,d of %,d MiB; peak resident memory: %,d MiB; on disk: %,d MiB%n",
                Footprint.liveHeapMib(),
                Runtime.getRuntime().maxMemory() >> 20,
                Footprint.peakResidentMib(ProcessHandle.current()),
                Footprint.bytesIn(data.toFile()) >> 20);
        Map<String, Long> topics = new TreeMap<>();
        for (File partition :
                Objects.requireNonNull(data.resolve("broker").toFile().listFiles(File::isDirectory))) {
            topics.merge(partition.getName().replaceFirst("-\\d+$", ""), Footprint.bytesIn(partition), Long::sum);
        }
        topics.forEach((topic, bytes) -> System.out.printf("  %-42s %,14d bytes%n", topic, bytes));
    }

    private static void awaitCounted(Pipeline pipeline, long uplinks) {
        while (pipeline.view().totals().received() < uplinks) {
            pipeline.failure().getNow(null);
            Waits.pause(1000);
        }
    }
}
