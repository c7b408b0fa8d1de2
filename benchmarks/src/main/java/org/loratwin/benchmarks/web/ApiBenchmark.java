package org.loratwin.benchmarks.web;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.demo.PaperScenario;
import org.loratwin.app.readmodel.InstanceActivity;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.readmodel.ReadModel;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.schemas.SingleObject;
import org.loratwin.schemas.avro.CellStatusRecord;
import org.loratwin.schemas.avro.DeviceStatusRecord;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * Fills the read model with a large network, and times the API over HTTP. Run it with LORATWIN_OPTS=-Xmx1g.
 *
 * <p>One simulated site is published under many names, so that no Kafka and no counting share the heap or the cores. The
 * baselines are {@code /api/status}, which touches no device, and one pass over all statuses.
 */
public final class ApiBenchmark implements NetworkView {
    private static final int SITE_DEVICES = 250;
    private static final int PERIOD_SECONDS = 600;
    private static final int PERIODS = 48;
    private static final int MOST_REQUESTS = 41;
    private static final double ENOUGH_MS = 1500;
    private static final PlantDesign DESIGN =
            PlantDesign.lorawan(7, 2, PERIOD_SECONDS, 5, Placement.spread(-118, -90), 1);
    private static final List<String> TARGETS = List.of(
            "api/status",
            "api/summary",
            "api/device?id=0-0",
            "api/cell?site=site-0&sf=7",
            "api/overview",
            "api/completeness",
            "api/activity",
            "api/causes",
            "api/gateways",
            "api/loss",
            "api/device-causes?id=0-0",
            "api/warnings",
            "api/device-decisions",
            "api/devices",
            "api/devices?sort=name&page=200",
            "api/devices?q=sensor-12",
            "metrics");

    private final HttpClient http = HttpClient.newHttpClient();
    private final Plant plant = new Plant(DESIGN, System.currentTimeMillis() - PERIODS * PERIOD_SECONDS * 1000L, 1);
    private final ReadModel model;

    private ApiBenchmark(ReadModel model) {
        this.model = model;
    }

    /** Takes the number of devices, 10,000 by default. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int devices = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
        try (ReadModel model = new ReadModel(Files.createTempDirectory("loratwin-api-benchmark"))) {
            ApiBenchmark benchmark = new ApiBenchmark(model);
            benchmark.fill(devices / SITE_DEVICES);
            long diagnosisNs = System.nanoTime();
            model.diagnoses().fresh(System.currentTimeMillis());
            System.out.printf(Locale.ROOT, "the first diagnosis: %.0f ms%n", (System.nanoTime() - diagnosisNs) / 1e6);
            System.gc();
            System.out.printf(
                    Locale.ROOT,
                    "heap after a collection: %,d MiB%n",
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
            try (WebServer server = WebServer.start(WebSettings.loopback(0), benchmark, new ServiceHost() {})) {
                for (String target : TARGETS) {
                    benchmark.time(server.uri().resolve(target));
                }
            }
            long startNs = System.nanoTime();
            long passed = model.devices().statuses().limit(100_000).count();
            System.out.printf(
                    Locale.ROOT,
                    "a pass over %,d whole statuses: %.0f ms%n",
                    passed,
                    (System.nanoTime() - startNs) / 1e6);
        }
    }

    private void fill(int sites) {
        Policy policy = Policy.forTarget(0.01).withFrameSettings(PaperScenario.frameSettings(DESIGN.plan()));
        Monitor monitor = new Monitor((id, name) -> policy, new RecountPredictor(), Monitor.Listener.NONE);
        plant.addSensors(SITE_DEVICES, 1);
        plant.advance(PERIODS * PERIOD_SECONDS).forEach(monitor::acceptRealTime);
        List<DeviceStatusRecord> statuses = monitor.devices().stream()
                .map(status ->
                        (DeviceStatusRecord) Codecs.DEVICE_STATUS.decodeAvro(Codecs.DEVICE_STATUS.encode(status)))
                .toList();
        CellStatusRecord cell = (CellStatusRecord) Codecs.CELL_STATUS.decodeAvro(
                Codecs.CELL_STATUS.encode(monitor.cells().get(0).status()));
        SingleObject<DeviceStatusRecord> deviceEncoding = new SingleObject<>(DeviceStatusRecord::new);
        SingleObject<CellStatusRecord> cellEncoding = new SingleObject<>(CellStatusRecord::new);
        long nanos = 0;
        for (int site = 0; site < sites; site++) {
            cell.getCell().setSiteId("site-" + site);
            publish(Topic.CELLS, cellEncoding.encode(cell));
            for (int index = 0; index < statuses.size(); index++) {
                statuses.get(index).getDevice().setId(index + "-" + site);
                statuses.get(index).getDevice().setSiteId("site-" + site);
                nanos += publish(Topic.DEVICES, deviceEncoding.encode(statuses.get(index)));
            }
        }
        long devices = model.totals().devices();
        System.out.printf(
                Locale.ROOT,
                "%,d devices in %,d cells: %.0f microseconds for each new status%n",
                devices,
                sites,
                nanos / 1e3 / devices);
    }

    /** Returns the nanoseconds that it took. */
    private long publish(Topic topic, byte[] value) {
        long startNs = System.nanoTime();
        UnusableRecord unusable = model.accept(topic, null, value, new RecordHeaders());
        if (unusable != null) {
            throw new IllegalStateException(unusable.reason());
        }
        return System.nanoTime() - startNs;
    }

    private void time(URI target) throws IOException, InterruptedException {
        List<Double> millis = new ArrayList<>();
        for (double sumMs = 0; millis.size() < MOST_REQUESTS && (sumMs < ENOUGH_MS || millis.size() < 2); ) {
            long startNs = System.nanoTime();
            HttpResponse<String> response =
                    http.send(HttpRequest.newBuilder(target).build(), HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() != 200) {
                throw new IllegalStateException(target + " answered " + response.body());
            }
            millis.add((System.nanoTime() - startNs) / 1e6);
            sumMs += millis.get(millis.size() - 1);
        }
        double firstMs = millis.remove(0);
        Collections.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "%-40s first %6.0f ms, then median %7.1f and worst %7.1f%n",
                target.getPath() + (target.getQuery() == null ? "" : "?" + target.getQuery()),
                firstMs,
                millis.get(millis.size() / 2),
                millis.get(millis.size() - 1));
    }

    @Override
    public ReadModel model() {
        return model;
    }

    @Override
    public @Nullable CellSnapshot snapshot(CellId cell) {
        return null;
    }

    @Override
    public CompletableFuture<Void> pin(Pin pin) {
        return CompletableFuture.failedFuture(new IllegalStateException("there is no Kafka"));
    }

    @Override
    public CompletableFuture<Void> pin(DevicePin pin) {
        return CompletableFuture.failedFuture(new IllegalStateException("there is no Kafka"));
    }

    @Override
    public CompletableFuture<Void> retire(RetireDevice request) {
        return CompletableFuture.failedFuture(new IllegalStateException("there is no Kafka"));
    }

    @Override
    public Policies policies() {
        return (id, name) -> Policy.forTarget(Policy.DEFAULT_TARGET);
    }

    @Override
    public InstanceActivity activity() {
        return new InstanceActivity(true, null, 0, 0, 0, 0);
    }
}
