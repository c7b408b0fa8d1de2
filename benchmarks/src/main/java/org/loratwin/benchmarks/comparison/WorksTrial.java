package org.loratwin.benchmarks.comparison;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.works.RepeatFirmware;
import org.loratwin.twin.works.SimulatedFrame;
import org.loratwin.twin.works.Works;
import org.loratwin.twin.works.WorksDesign;

/** A week of the simulated works, scored by its own truth from the third day on. */
final class WorksTrial {
    static final double TARGET = 0.003;

    private static final WorksDesign DESIGN = WorksDesign.STANDARD;
    private static final long DAY_MS = 86_400_000;
    private static final double WEEK_SECONDS = 7 * 86_400;

    private final Works works;
    private final List<List<SimulatedFrame>> frames = new ArrayList<>();
    private long downlinks;

    private WorksTrial(long seed, int installedRedundancy) {
        works = new Works(DESIGN, Trial.START_MS, seed, sensor -> new RepeatFirmware(installedRedundancy));
        works.sensors().forEach(sensor -> frames.add(new ArrayList<>()));
        works.observe(frame -> frames.get(frame.sensor()).add(frame));
    }

    static WorksTrial fixed(long seed, int redundancy) {
        WorksTrial trial = new WorksTrial(seed, redundancy);
        trial.works.advance(WEEK_SECONDS, uplink -> {});
        return trial;
    }

    /** Runs the controller with its defaults and acting on, on sensors that are installed at r = 0. */
    static WorksTrial controlled(long seed, Scope scope, Predictor predictor) {
        WorksTrial trial = new WorksTrial(seed, 0);
        DownlinkPolicy usual = DownlinkPolicy.OFF;
        PayloadLayout layout = Objects.requireNonNull(PayloadLayout.preset("plain", DESIGN.measurementBytes(), 1));
        Policy policy = Policy.forTarget(TARGET)
                .withScope(scope)
                .withFrameSettings(FrameSettings.LORAWAN.withLayout(layout))
                .withDownlinkPolicy(new DownlinkPolicy(
                        true, usual.dailyBudget(), usual.maxAttempts(), usual.retryAfterFrames(), usual.maxAge()));
        Monitor monitor = new Monitor((id, name) -> policy, predictor, new Monitor.Listener() {
            @Override
            public void downlink(Downlink downlink) {
                trial.downlinks++;
                trial.works.queueDownlink(
                        downlink.device().id(), downlink.port(), HexFormat.of().parseHex(downlink.payloadHex()));
            }
        });
        trial.works.advance(WEEK_SECONDS, monitor::acceptRealTime);
        return trial;
    }

    long downlinks() {
        return downlinks;
    }

    List<SensorWeek> sensors() {
        return frames.stream()
                .map(sent -> new SensorWeek(sent, Trial.START_MS + 2 * DAY_MS, DESIGN.measurementBytes()))
                .toList();
    }
}
