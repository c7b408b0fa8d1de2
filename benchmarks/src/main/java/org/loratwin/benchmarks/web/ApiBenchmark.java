package org.loratwin.benchmarks.web;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.demo.DemoScenario;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * Times the API over HTTP, before the real pipeline with 10,000 devices on 20 sites.
 *
 * <p>The baseline is {@code /api/status}, which touches no device. A device's status is decoded when it is first looked
 * at after a change, so each route is timed at rest, and again after every device has sent another frame.
 */
public final class ApiBenchmark {
    private static final int SITES = 20;
    private static final int PERIOD_SECONDS = 600;
    private static final int WARM_UP_PERIODS = 48;
    private static final int RESTING_REQUESTS = 100;
    private static final int CHANGED_REQUESTS = 10;
    private static final PlantDesign DESIGN =
            PlantDesign.lorawan(7, 2, PERIOD_SECONDS, 5, Placement.spread(-118, -90), 1);
    private static final List<String> TARGETS = List.of(
            "api/status",
            "api/overview",
            "api/devices",
            "api/devices?sort=name&page=200",
            "api/devices?q=sensor-12",
            "metrics");

    private final HttpClient http = HttpClient.newHttpClient();
    private final List<Plant> plants = new ArrayList<>();

    private ApiBenchmark(int devices) {
        long startMs = System.currentTimeMillis() - Duration.ofDays(1).toMillis();
        for (int site = 0; site < SITES; site++) {
            Plant plant = new Plant(DESIGN, startMs, site);
            plant.addSensors(devices / SITES, 1);
            plants.add(plant);
        }
    }

    /** Takes the number of devices, 10,000 by default. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        ApiBenchmark benchmark = new ApiBenchmark(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000);
        Policy policy = Policy.forTarget(0.01).withFrameSettings(DemoScenario.frameSettings(DESIGN.plan()));
        ServiceHost plantTime = new ServiceHost() {
            @Override
            public long nowMs() {
                return benchmark.plants.get(0).nowMs();
            }
        };
        Path data = Files.createTempDirectory("loratwin-api-benchmark");
        try (Pipeline pipeline = Pipeline.start(KafkaSettings.embedded(data), (id, name) -> policy, Twin.recentOnly());
                WebServer server = WebServer.start(WebSettings.loopback(0), pipeline.view(), plantTime);
                FeedProducer feed = pipeline.feed(true)) {
            benchmark.run(server.uri(), feed);
            Totals totals = pipeline.view().totals();
            System.out.printf(
                    Locale.ROOT,
                    "%,d devices in %d cells, %,d frames%n",
                    totals.devices(),
                    pipeline.view().cells().size(),
                    totals.received());
        } finally {
            DataFolder.delete(data);
        }
    }

    private void run(URI server, FeedProducer feed) throws IOException, InterruptedException {
        advance(WARM_UP_PERIODS, feed);
        time(server.resolve("api/status"));
        System.out.printf(
                Locale.ROOT, "The very first overview, in a cold JVM: %.0f ms%n", time(server.resolve("api/overview")));
        System.out.printf(Locale.ROOT, "%-32s %22s %22s%n", "ms: median / worst", "at rest", "all devices changed");
        for (String target : TARGETS) {
            double[] resting = new double[RESTING_REQUESTS];
            for (int i = 0; i < resting.length; i++) {
                resting[i] = time(server.resolve(target));
            }
            double[] changed = new double[CHANGED_REQUESTS];
            for (int i = 0; i < changed.length; i++) {
                advance(1, feed);
                changed[i] = time(server.resolve(target));
            }
            // Whatever this route has left undecoded must not be charged to the next.
            time(server.resolve("api/summary"));
            System.out.printf(Locale.ROOT, "%-32s %22s %22s%n", target, summary(resting), summary(changed));
        }
    }

    private void advance(int periods, FeedProducer feed) {
        for (int period = 0; period < periods; period++) {
            for (int site = 0; site < SITES; site++) {
                for (Uplink uplink : plants.get(site).advance(PERIOD_SECONDS)) {
                    feed.send(onSite(site, uplink));
                }
            }
        }
        feed.settle();
    }

    private static Uplink onSite(int site, Uplink uplink) {
        String id =
                HexFormat.of().toHexDigits((byte) site) + uplink.device().id().substring(2);
        return new Uplink(
                new Device(id, uplink.device().name(), "site-" + site, "Site " + site),
                uplink.timeMs(),
                uplink.counter(),
                uplink.devAddr(),
                null,
                uplink.port(),
                uplink.payload(),
                uplink.reception(),
                null);
    }

    private double time(URI target) throws IOException, InterruptedException {
        long start = System.nanoTime();
        HttpResponse<String> response =
                http.send(HttpRequest.newBuilder(target).build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new IllegalStateException(target + " answered " + response.body());
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private static String summary(double[] millis) {
        Arrays.sort(millis);
        return String.format(Locale.ROOT, "%.1f / %.1f", millis[millis.length / 2], millis[millis.length - 1]);
    }
}
