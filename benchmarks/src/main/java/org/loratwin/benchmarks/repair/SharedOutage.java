package org.loratwin.benchmarks.repair;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.works.Fault;
import org.loratwin.twin.works.KitFirmware;
import org.loratwin.twin.works.SimulatedFrame;
import org.loratwin.twin.works.Works;
import org.loratwin.twin.works.WorksDesign;

/** 200 kit sensors in a works whose one gateway is down for six hours, until two days after that. Its periods are
 * those at which a sensor keeps the duty cycle on every spreading factor, as otherwise it may send no answer. */
public final class SharedOutage {
    private static final long START_MS = 1_700_000_000_000L;
    private static final Duration BEFORE = Duration.ofHours(12);
    private static final Duration OUTAGE = Duration.ofHours(6);
    private static final Duration AFTER = Duration.ofDays(2);

    private SharedOutage() {}

    /**
     * What came of it.
     *
     * @param completeness of the measurements that were taken up to the outage's end
     * @param overallCompleteness of all, the latest included
     * @param regularLoss the share of regular frames that were lost after the outage
     * @param downlinksPerDay for each sensor
     */
    public record Result(double completeness, double overallCompleteness, double regularLoss, double downlinksPerDay) {}

    /** A target of 0.9 keeps r at 0. */
    public static Result run(long seed, double target, boolean repair) {
        WorksDesign design = WorksDesign.STANDARD
                .withSize(200, 2, 1)
                .withTraffic(List.of(180, 300, 600), 4)
                .with(Fault.gatewayDown(0, BEFORE, OUTAGE));
        Works works = new Works(
                design,
                START_MS,
                seed,
                sensor -> new KitFirmware(new KitDevice(design.measurementBytes(), Scheme.REPEAT, 0, 1024, sensor)));
        long endMs = START_MS + BEFORE.plus(OUTAGE).toMillis();
        Tally tally = new Tally(works, endMs);
        Policy policy = Policy.forTarget(target)
                .withFrameSettings(FrameSettings.LORAWAN.withLayout(
                        requireNonNull(PayloadLayout.preset("kit", design.measurementBytes(), 1))))
                .withDownlinkPolicy(new DownlinkPolicy(
                        true, 4, 8, 4, Duration.ofMinutes(10), new RepairPolicy(repair, 1024, null)));
        Monitor monitor = new Monitor((id, name) -> policy, new RecountPredictor(), tally);
        works.observe(tally::sent);
        Duration whole = BEFORE.plus(OUTAGE).plus(AFTER);
        works.advance((double) whole.toSeconds(), monitor::acceptRealTime);
        return new Result(
                tally.arrivedEarly / tally.takenEarly,
                tally.arrived / (tally.takenEarly + tally.sentAfter),
                tally.lostAfter / tally.sentAfter,
                tally.downlinks / design.sensors() / ((double) whole.toHours() / 24));
    }

    private static final class Tally implements Monitor.Listener {
        private final Works works;
        private final long endMs;
        private final Map<String, Long> lastEarly = new HashMap<>();
        double takenEarly;
        double arrivedEarly;
        double arrived;
        double sentAfter;
        double lostAfter;
        double downlinks;

        Tally(Works works, long endMs) {
            this.works = works;
            this.endMs = endMs;
        }

        void sent(SimulatedFrame frame) {
            if (frame.regular() && frame.endMs() <= endMs) {
                takenEarly++;
                lastEarly.put(works.sensors().get(frame.sensor()).device().id(), frame.measurement());
            } else if (frame.regular()) {
                sentAfter++;
                lostAfter += frame.received() ? 0 : 1;
            }
        }

        @Override
        public void measurement(Device device, Measurement measurement) {
            if (!Arrays.equals(measurement.value(), works.sensor(device.id()).measurement(measurement.number()))) {
                throw new AssertionError(device.id() + " did not measure " + measurement);
            }
            arrived++;
            arrivedEarly += measurement.number() <= lastEarly.getOrDefault(device.id(), -1L) ? 1 : 0;
        }

        @Override
        public void downlink(Downlink downlink) {
            downlinks++;
            works.queueDownlink(
                    downlink.device().id(), downlink.port(), HexFormat.of().parseHex(downlink.payloadHex()));
        }
    }
}
