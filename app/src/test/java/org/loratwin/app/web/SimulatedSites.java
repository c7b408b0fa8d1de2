package org.loratwin.app.web;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.loratwin.app.demo.PaperScenario;
import org.loratwin.app.response.SourceState;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

/** Simulated sites that between them show every state of a cell and of a device. */
final class SimulatedSites {
    /** A name that would run, or break a metric's label, if it were not kept as text. */
    static final String ODD_NAME = "Yard <img src=x onerror=\"alert(1)\"> \\ 'north'\n& Ü";

    static final String ODD_ID = "../yard?a=1&b=%2F#x";

    private static final long START_MS = Instant.parse("2026-03-02T06:00:00Z").toEpochMilli();
    private static final int STEP_SECONDS = 120;
    private static final int STEPS = 150;
    private static final int DEAF_SENSOR = 4;
    private static final DownlinkPolicy ACTING = new DownlinkPolicy(true, 8, 3, 4, Duration.ofMinutes(10));
    private static final PlantDesign NEAR = PlantDesign.lorawan(7, 2, 60, 5, Placement.spread(-90, -80), 3);
    private static final PlantDesign FAR = PlantDesign.lorawan(9, 2, 60, 5, Placement.spread(-127, -121), 1);

    private record Part(Plant plant, String siteId, String site, String kind) {
        Uplink dress(Uplink uplink) {
            int sensor = plant.sensorOf(uplink.device().id());
            Device device = new Device(uplink.device().id(), "%s-%02d".formatted(kind, sensor + 1), siteId, site);
            return new Uplink(
                    device,
                    uplink.timeMs(),
                    uplink.counter(),
                    uplink.devAddr(),
                    null,
                    uplink.port(),
                    uplink.payload(),
                    uplink.reception(),
                    "anywhere");
        }
    }

    private SimulatedSites() {}

    /** The paint shop is acted on, and the others only get advice. */
    static Policy policy(String siteId, String siteName) {
        return siteId.equals("paint")
                ? PaperScenario.POLICY.withDownlinkPolicy(ACTING)
                : Policy.forTarget(0.01).withFrameSettings(PaperScenario.frameSettings(NEAR.plan()));
    }

    /** Returns five hours of the campus. In the paint shop, oven-05 ignores downlinks, and oven-39 and 40 fall silent. */
    static MonitorView afterFiveHours() {
        MonitorView view = new MonitorView(SimulatedSites::policy);
        Part paint = part(PaperScenario.DESIGN, 40, "paint", "Paint shop", "oven");
        Part yard = part(
                PlantDesign.lorawan(12, 2, 600, 5, Placement.spread(-110, -100), 2), 0, ODD_ID, ODD_NAME, ODD_NAME);
        List<Part> parts = List.of(
                paint,
                yard,
                part(NEAR, 12, "cold", "Cold store", "fridge"),
                part(FAR, 10, "cold", "Cold store", "freezer"));
        for (int step = 0; step < STEPS; step++) {
            if (step == STEPS - 20) {
                paint.plant().removeSensors(2);
                yard.plant().addSensors(3, 0);
            }
            parts.stream()
                    .flatMap(part -> part.plant().advance(STEP_SECONDS).stream().map(part::dress))
                    .sorted(Comparator.comparingLong(Uplink::timeMs))
                    .forEach(view::accept);
            for (Downlink downlink; (downlink = view.downlinks.poll()) != null; ) {
                int sensor = paint.plant().sensorOf(downlink.device().id());
                if (sensor != DEAF_SENSOR) {
                    paint.plant().setRedundancy(sensor, downlink.redundancy());
                }
            }
        }
        view.sources.add(new SourceState("chirpstack", true, null));
        view.rejects.add(new Reject(
                "/ingest/chirpstack",
                0,
                "the event has no frame counter",
                "{\"name\": \"<script>alert(2)</script>\"}"));
        return view;
    }

    /** Returns a campus that the tests share, and so must leave as it is. */
    static MonitorView shared() {
        return Shared.VIEW;
    }

    private static final class Shared {
        static final MonitorView VIEW = afterFiveHours();
    }

    private static Part part(PlantDesign design, int sensors, String siteId, String site, String kind) {
        Plant plant = new Plant(design, START_MS, 1);
        plant.addSensors(sensors, 0);
        return new Part(plant, siteId, site, kind);
    }
}
