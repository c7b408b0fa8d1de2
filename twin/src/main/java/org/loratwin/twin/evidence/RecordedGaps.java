package org.loratwin.twin.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.predict.DeviceSnapshot;

/**
 * The recorded gaps that speak for the cell as it is now.
 *
 * <p>Where a cell's own collisions matter, gaps count only back to the last change of its load: devices that came or
 * went, or another r. A live cell's evidence also reaches back only as long as the loss stays the same, so that a link
 * that has just turned bad is not averaged with its better past.
 *
 * @param gaps per device
 * @param steadySinceMs since when the load has been what it is now
 * @param drift how much the logarithm of the frame loss has varied over the history, beyond chance
 */
public record RecordedGaps(List<GapCounts> gaps, long steadySinceMs, double drift) {

    // Changes of the load that end the evidence: in general, and where there are bursts. Tuned by hand on simulated
    // plants.
    private static final double LOAD_TOLERANCE = 0.1;
    private static final double WIDE_LOAD_TOLERANCE = 0.4;

    /** The frames that overlap a frame, per unit of load on its channel, times the share of overlaps that destroy it. With Rayleigh fading and a capture ratio of 4 that share is 0.8 among equals, and less where powers differ. */
    private static final double LOSS_PER_LOAD = 2 * 0.7;

    /** A cell whose collisions lose less is not crowded. Chosen by judgement. */
    private static final double NEGLIGIBLE_LOSS = 0.005;

    // How the live twin looks for a lasting change: its shortest window, the interval in which a burst shows, and the
    // standard deviations that make a change clear. Tuned by hand on simulated plants.
    private static final int FEWEST_PERIODS = 32;
    private static final int INTERVAL_PERIODS = 8;
    private static final double CHANGE_DEVIATIONS = 3.5;

    /** The parts of the history whose losses are compared. Chosen by judgement. */
    private static final int DRIFT_BLOCKS = 4;

    /**
     * Chooses the evidence.
     *
     * @param all every device of the cell
     * @param present those that the prediction is for
     * @param recentOnly whether to follow the links' latest state, or else their whole history
     */
    public static RecordedGaps choose(
            ChannelOccupancy load, List<FittedDevice> all, List<FittedDevice> present, boolean recentOnly) {
        List<GapCounts> history = latestEpochs(present, 1);
        boolean crowded = crowded(all, load.peakSince(Long.MIN_VALUE), history);
        long sinceMs = crowded ? load.steadySinceMs(LOAD_TOLERANCE) : Long.MIN_VALUE;
        // The first minutes, in which the devices are heard one by one, are no change of the load.
        if (GapCounts.sum(since(present, sinceMs)).received()
                >= 0.97 * (double) GapCounts.sum(history).received()) {
            sinceMs = Long.MIN_VALUE;
        }
        return new RecordedGaps(
                crowded || recentOnly ? gapsSince(sinceMs, present, recentOnly) : history,
                sinceMs,
                crowded ? 0 : drift(present));
    }

    /**
     * Returns evidence that reaches back over a few changes of r, if that shows bursts from outside. An hour or two
     * says little about those, and they matter more than a small change of the load.
     *
     * @param explained what the cell's own traffic loses today
     */
    public RecordedGaps widened(
            ChannelOccupancy load, List<FittedDevice> present, boolean recentOnly, GapProfile explained) {
        long sinceMs = load.steadySinceMs(WIDE_LOAD_TOLERANCE);
        if (sinceMs >= steadySinceMs) {
            return this;
        }
        List<GapCounts> wide = gapsSince(sinceMs, present, recentOnly);
        GapProfile counted = GapProfile.of(GapCounts.sum(wide));
        double heavier = load.peakSince(sinceMs) / load.now();
        boolean bursts = IntStream.range(2, FrameCounts.REDUNDANCIES)
                .anyMatch(depth -> counted.clumps(depth)
                        > 10
                                + 2
                                        * Math.pow(heavier, depth + 1)
                                        * explained.clumps(depth)
                                        * counted.frames()
                                        / explained.frames());
        return bursts ? new RecordedGaps(wide, steadySinceMs, drift) : this;
    }

    private static List<GapCounts> gapsSince(long sinceMs, List<FittedDevice> present, boolean recentOnly) {
        long endMs =
                FittedDevice.endMs(present.stream().map(FittedDevice::snapshot).toList());
        double periodMs = 1000
                * ArrayStats.median(
                        present.stream()
                                .mapToDouble(device -> device.times().periodSeconds())
                                .toArray(),
                        0);
        List<List<GapCounts>> windows = new ArrayList<>();
        for (int periods = FEWEST_PERIODS; recentOnly && periods < DeviceSnapshot.MAX_FRAMES; periods *= 2) {
            windows.add(since(present, Math.max(sinceMs, endMs - Math.round(periods * periodMs))));
        }
        List<GapCounts> steady = since(present, sinceMs);
        windows.add(steady);
        if (GapCounts.sum(steady).received()
                >= 0.95
                        * present.stream()
                                .mapToLong(device -> device.frames().size())
                                .sum()) {
            for (int part = 8; part >= 1; part /= 2) {
                windows.add(latestEpochs(present, part));
            }
        }
        return longestThatAgrees(windows, intervalVariance(present, endMs, INTERVAL_PERIODS * periodMs));
    }

    /**
     * Returns the variance of the cell's frame loss from one short interval to the next, times the frames in a interval. A
     * burst hits all devices at once, which their single gaps do not show; a lasting change adds only one step.
     */
    private static double intervalVariance(List<FittedDevice> devices, long endMs, double intervalMs) {
        double[] sent = new double[DeviceSnapshot.MAX_FRAMES / INTERVAL_PERIODS];
        double[] lost = new double[sent.length];
        for (FittedDevice device : devices) {
            for (Frame frame : device.frames()) {
                int interval = (int) ((endMs - frame.timeMs()) / intervalMs);
                if (interval >= 0 && interval < sent.length && !frame.outage()) {
                    sent[interval] += 1 + frame.missed();
                    lost[interval] += frame.missed();
                }
            }
        }
        double sum = 0;
        int steps = 0;
        for (int i = 1; i < sent.length; i++) {
            if (sent[i] > 0 && sent[i - 1] > 0) {
                sum += ArrayStats.square(lost[i] / sent[i] - lost[i - 1] / sent[i - 1])
                        / (1 / sent[i] + 1 / sent[i - 1]);
                steps++;
            }
        }
        return sum / Math.max(1, steps);
    }

    /** Returns whether these devices' collisions would matter if all of them sent at the same time. */
    public static boolean crowdedTogether(List<FittedDevice> devices) {
        double load = devices.stream()
                .mapToDouble(
                        device -> device.airtimeMs() / (1000 * device.times().periodSeconds()))
                .sum();
        return crowded(devices, load, latestEpochs(devices, 1));
    }

    private static boolean crowded(List<FittedDevice> devices, double load, List<GapCounts> history) {
        double collisions =
                LOSS_PER_LOAD * load * (devices.size() - 1) / devices.size() / FittedDevice.channelCount(devices);
        return collisions
                > Math.max(
                        NEGLIGIBLE_LOSS, GapProfile.of(GapCounts.sum(history)).rate(0) / 4);
    }

    public List<GapProfile> profiles() {
        return gaps.stream().map(GapProfile::of).toList();
    }

    public GapCounts total() {
        return GapCounts.sum(gaps);
    }

    private static List<GapCounts> since(List<FittedDevice> devices, long timeMs) {
        return devices.stream()
                .map(device -> GapCounts.of(framesSince(device, timeMs)))
                .toList();
    }

    public static List<Frame> framesSince(FittedDevice device, long timeMs) {
        List<Frame> frames = device.frames();
        int first = 0;
        while (first < frames.size() && frames.get(first).timeMs() < timeMs) {
            first++;
        }
        return frames.subList(first, frames.size());
    }

    /** Returns each device's gaps in the latest one of that many parts of its history. */
    private static List<GapCounts> latestEpochs(List<FittedDevice> devices, int parts) {
        return devices.stream().map(device -> part(device, parts - 1, parts)).toList();
    }

    private static GapCounts part(FittedDevice device, int index, int parts) {
        List<GapCounts> epochs = device.snapshot().epochs();
        return GapCounts.sum(epochs.subList(epochs.size() * index / parts, epochs.size() * (index + 1) / parts));
    }

    /** Takes ever longer stretches, until what a stretch adds has another frame loss than what it already held. */
    private static List<GapCounts> longestThatAgrees(List<List<GapCounts>> windows, double intervalVariance) {
        List<GapCounts> chosen = windows.get(0);
        GapProfile held = GapProfile.of(GapCounts.sum(chosen));
        for (List<GapCounts> candidate : windows) {
            GapProfile longer = GapProfile.of(GapCounts.sum(candidate));
            double added = longer.frames() - held.frames();
            if (added > 0) {
                double difference = Math.abs((longer.lost(0) - held.lost(0)) / added - held.rate(0));
                double variance = Math.max(intervalVariance, longer.frameLossVariance() * longer.frames())
                        * (1 / Math.max(1, held.frames()) + 1 / added);
                if (difference > Math.max(LOAD_TOLERANCE * held.rate(0), CHANGE_DEVIATIONS * Math.sqrt(variance))) {
                    break;
                }
                chosen = candidate;
                held = longer;
            }
        }
        return chosen;
    }

    private static double drift(List<FittedDevice> devices) {
        List<FittedDevice> old = devices.stream()
                .filter(device -> device.snapshot().epochs().size() >= DRIFT_BLOCKS)
                .toList();
        double[] logarithms = new double[DRIFT_BLOCKS];
        double chance = 0;
        for (int block = 0; block < DRIFT_BLOCKS; block++) {
            int index = block;
            GapProfile gaps = GapProfile.of(GapCounts.sum(old.stream()
                    .map(device -> part(device, index, DRIFT_BLOCKS))
                    .toList()));
            logarithms[block] = Math.log((gaps.lost(0) + 1) / (gaps.frames() + 1));
            chance += gaps.clumpSize(0) / (gaps.lost(0) + 1) / DRIFT_BLOCKS;
        }
        return Math.sqrt(Math.max(0, ArrayStats.variance(logarithms) - 2 * chance));
    }
}
