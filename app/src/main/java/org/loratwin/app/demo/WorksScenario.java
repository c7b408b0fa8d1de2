package org.loratwin.app.demo;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.works.Fault;
import org.loratwin.twin.works.KitFirmware;
import org.loratwin.twin.works.Works;
import org.loratwin.twin.works.WorksDesign;

/** The demo's works: kit sensors under three gateways, one of which is down for a while. Times count from its start. */
final class WorksScenario {
    static final double TARGET = 0.003;

    /** What has happened before loratwin starts, so that the page has something to show at once. */
    static final Duration HISTORY = Duration.ofHours(12);

    /** A sensor sends at most three frames in a step, so it cannot outrun a downlink by much. */
    static final Duration STEP = Duration.ofMinutes(15);

    static final int GATEWAY_DOWN = 0;

    private static final int SENSORS = 60;
    private static final int LOG = 1024;

    /** Too short to wait for repair, so this application's sensors get repeats or the code as well. */
    private static final Duration URGENT_DELAY = Duration.ofHours(3);

    final Works works;
    final Duration outageFrom;
    final Duration outageLength;
    final int steps;

    private final String urgentSite;
    private volatile long nowMs;

    /** Starts a works whose watched part lasts that long, and ends at that epoch time. */
    WorksScenario(Duration duration, long endMs, long seed) {
        steps = (int) Math.max(1, duration.dividedBy(STEP));
        outageFrom = HISTORY.plus(STEP.multipliedBy(steps / 8));
        outageLength = STEP.multipliedBy(Math.max(1, steps / 6));
        WorksDesign design = WorksDesign.STANDARD
                .withSize(SENSORS, 2, 3)
                .withTraffic(List.of(300, 600), 2 * Short.BYTES)
                .with(Fault.gatewayDown(GATEWAY_DOWN, outageFrom, outageLength));
        works = new Works(
                design,
                endMs - HISTORY.plus(STEP.multipliedBy(steps)).toMillis(),
                seed,
                sensor -> new KitFirmware(new KitDevice(design.measurementBytes(), Scheme.REPEAT, 0, LOG, sensor)));
        urgentSite = works.sensors().get(1).device().siteId();
    }

    /** Returns the uplinks that arrive in that time. */
    List<Uplink> advance(Duration time) {
        List<Uplink> uplinks = works.advance((double) time.toSeconds());
        nowMs = works.nowMs();
        return uplinks;
    }

    /** Returns the works' clock, to any thread. */
    long nowMs() {
        return nowMs;
    }

    Policies policies() {
        Policy patient = policy(Double.POSITIVE_INFINITY);
        Policy urgent = policy((double) URGENT_DELAY.toSeconds());
        return (siteId, siteName) -> siteId.equals(urgentSite) ? urgent : patient;
    }

    private static Policy policy(double maxDelaySeconds) {
        PayloadLayout layout = requireNonNull(PayloadLayout.preset("kit", 2 * Short.BYTES, 1))
                .withFields(List.of(
                        Field.of("temperature", "int16", 0, "0.01", "°C"),
                        Field.of("humidity", "uint16", 2, "0.01", "%")));
        FrameSettings usual = FrameSettings.LORAWAN;
        DownlinkPolicy off = DownlinkPolicy.OFF;
        return Policy.forTarget(TARGET)
                .withFrameSettings(new FrameSettings(
                        layout,
                        null,
                        0,
                        null,
                        usual.overheadBytes(),
                        usual.memory(),
                        maxDelaySeconds,
                        null,
                        usual.transmitter()))
                .withDownlinkPolicy(new DownlinkPolicy(
                        true,
                        off.dailyBudget(),
                        off.maxAttempts(),
                        off.retryAfterFrames(),
                        STEP.multipliedBy(2),
                        new RepairPolicy(true, LOG, null)));
    }
}
