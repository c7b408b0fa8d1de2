package org.loratwin.twin.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.ledger.Frame;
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
record Evidence(List<GapCounts> gaps, long steadySinceMs, double drift) {
    private static final double LOAD_TOLERANCE = 0.1;
    /** The frames that overlap a frame, per unit of load on its channel, times the share of overlaps that destroy it. */
    private static final double LOSS_PER_LOAD = 2 * 0.7;

    private static final double NEGLIGIBLE_LOSS = 0.005;
    private static final int FEWEST_PERIODS = 32;
    private static final double CHANGE_DEVIATIONS = 3.5;
    private static final int DRIFT_BLOCKS = 4;

    /** A step in the share of time that the cell's devices are on air. */
    private record Step(long timeMs, double load) {}

    /**
     * Chooses the evidence.
     *
     * @param all every device of the cell
     * @param present those that the prediction is for
     * @param live whether to follow the links' latest state, or else their whole history
     */
    static Evidence choose(FramePlan plan, List<Link> all, List<Link> present, boolean live) {
        List<Step> steps = steps(plan, all, present);
        List<GapCounts> history = latestEpochs(present, 1);
        boolean crowded = crowded(all, peakLoad(steps), history);
        long sinceMs = crowded ? steadySinceMs(steps) : Long.MIN_VALUE;
        double drift = crowded ? 0 : drift(present);
        if (!crowded && !live) {
            return new Evidence(history, sinceMs, drift);
        }
        List<GapCounts> steady = since(present, sinceMs);
        List<List<GapCounts>> ladder = new ArrayList<>();
        if (live) {
            long endMs = Link.endMs(present.stream().map(Link::device).toList());
            double periodMs = 1000
                    * Stats.median(
                            present.stream()
                                    .mapToDouble(link -> link.times().periodSeconds())
                                    .toArray(),
                            0);
            for (int periods = FEWEST_PERIODS; periods < DeviceSnapshot.MAX_FRAMES; periods *= 2) {
                ladder.add(since(present, Math.max(sinceMs, endMs - Math.round(periods * periodMs))));
            }
        }
        ladder.add(steady);
        if (GapCounts.sum(steady).received()
                >= 0.95
                        * present.stream()
                                .mapToLong(link -> link.frames().size())
                                .sum()) {
            for (int part = 8; part >= 1; part /= 2) {
                ladder.add(latestEpochs(present, part));
            }
        }
        return new Evidence(longestThatAgrees(ladder), sinceMs, drift);
    }

    /** Returns whether these devices' collisions would matter if all of them sent at the same time. */
    static boolean crowdedTogether(List<Link> links) {
        double load = links.stream()
                .mapToDouble(link -> link.airtimeMs() / (1000 * link.times().periodSeconds()))
                .sum();
        return crowded(links, load, latestEpochs(links, 1));
    }

    private static boolean crowded(List<Link> links, double load, List<GapCounts> history) {
        double collisions = LOSS_PER_LOAD * load * (links.size() - 1) / links.size() / Link.channelCount(links);
        return collisions
                > Math.max(
                        NEGLIGIBLE_LOSS, GapProfile.of(GapCounts.sum(history)).rate(0) / 4);
    }

    GapCounts total() {
        return GapCounts.sum(gaps);
    }

    private static List<Step> steps(FramePlan plan, List<Link> all, List<Link> present) {
        Set<String> staying = present.stream().map(link -> link.device().id()).collect(Collectors.toSet());
        List<Step> steps = new ArrayList<>();
        for (Link link : all) {
            List<Frame> frames = link.frames();
            double perMs = 1 / (1000 * link.times().periodSeconds());
            boolean olderThanFrames = link.olderThanFrames();
            double load = 0;
            int r = -1;
            for (Frame frame : frames) {
                if (frame.redundancy() >= 0 && frame.redundancy() != r) {
                    double next = link.airtimeMs(plan, frame.redundancy()) * perMs;
                    steps.add(new Step(r < 0 && olderThanFrames ? Long.MIN_VALUE : frame.timeMs(), next - load));
                    r = frame.redundancy();
                    load = next;
                }
            }
            if (load > 0 && !staying.contains(link.device().id())) {
                steps.add(new Step(frames.get(frames.size() - 1).timeMs(), -load));
            }
        }
        steps.sort(Comparator.comparingLong(Step::timeMs));
        return steps;
    }

    private static double peakLoad(List<Step> steps) {
        double load = 0;
        double peak = 0;
        for (Step step : steps) {
            load += step.load;
            peak = Math.max(peak, load);
        }
        return peak;
    }

    private static long steadySinceMs(List<Step> steps) {
        double now = steps.stream().mapToDouble(Step::load).sum();
        double change = 0;
        for (int i = steps.size() - 1; i >= 0; i--) {
            change += steps.get(i).load;
            if (Math.abs(change) > LOAD_TOLERANCE * now) {
                return steps.get(i).timeMs;
            }
        }
        return Long.MIN_VALUE;
    }

    private static List<GapCounts> since(List<Link> links, long timeMs) {
        return links.stream()
                .map(link -> GapCounts.of(framesSince(link, timeMs)))
                .toList();
    }

    static List<Frame> framesSince(Link link, long timeMs) {
        List<Frame> frames = link.frames();
        int first = 0;
        while (first < frames.size() && frames.get(first).timeMs() < timeMs) {
            first++;
        }
        return frames.subList(first, frames.size());
    }

    /** Returns each device's gaps in the latest one of that many parts of its history. */
    private static List<GapCounts> latestEpochs(List<Link> links, int parts) {
        return links.stream().map(link -> part(link, parts - 1, parts)).toList();
    }

    private static GapCounts part(Link link, int index, int parts) {
        List<GapCounts> epochs = link.device().epochs();
        return GapCounts.sum(epochs.subList(epochs.size() * index / parts, epochs.size() * (index + 1) / parts));
    }

    /** Takes ever longer stretches, until what a stretch adds has another frame loss than what it already held. */
    private static List<GapCounts> longestThatAgrees(List<List<GapCounts>> ladder) {
        List<GapCounts> chosen = ladder.get(0);
        GapProfile held = GapProfile.of(GapCounts.sum(chosen));
        for (List<GapCounts> candidate : ladder) {
            GapProfile longer = GapProfile.of(GapCounts.sum(candidate));
            double added = longer.frames() - held.frames();
            if (added > 0) {
                double difference = Math.abs((longer.lost(0) - held.lost(0)) / added - held.rate(0));
                double variance =
                        longer.frameLossVariance() * longer.frames() * (1 / Math.max(1, held.frames()) + 1 / added);
                if (difference > Math.max(LOAD_TOLERANCE * held.rate(0), CHANGE_DEVIATIONS * Math.sqrt(variance))) {
                    break;
                }
                chosen = candidate;
                held = longer;
            }
        }
        return chosen;
    }

    private static double drift(List<Link> links) {
        List<Link> old = links.stream()
                .filter(link -> link.device().epochs().size() >= DRIFT_BLOCKS)
                .toList();
        double[] logarithms = new double[DRIFT_BLOCKS];
        double chance = 0;
        for (int block = 0; block < DRIFT_BLOCKS; block++) {
            int index = block;
            GapProfile gaps = GapProfile.of(GapCounts.sum(
                    old.stream().map(link -> part(link, index, DRIFT_BLOCKS)).toList()));
            logarithms[block] = Math.log((gaps.lost(0) + 1) / (gaps.frames() + 1));
            chance += gaps.clumpSize(0) / (gaps.lost(0) + 1) / DRIFT_BLOCKS;
        }
        return Math.sqrt(Math.max(0, Stats.variance(logarithms) - 2 * chance));
    }
}
