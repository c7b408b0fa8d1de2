package org.loratwin.twin.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.fit.SimulatedLosses;
import org.loratwin.twin.kit.CodedLoss;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.predict.Outcome;

/**
 * Turns the MLR of repeats into that of the code at the same bytes, by their ratio on the same simulated frames.
 *
 * <p>The code fails in spells of bad reception, which the simulation lacks: it places gaps independently. So whatever
 * the ratio is higher on the recorded epochs than in the simulation of today is added to it. A spell that is much
 * shorter than an epoch still goes unseen.
 */
final class CodedEstimator {
    private final double[] unexplainedRatios = new double[KitFormat.MAX_REDUNDANCY + 1];

    /** Takes each device's gaps that the twin rests on, and the simulation of the same devices sending the same frames. */
    CodedEstimator(List<FittedDevice> devices, List<GapCounts> evidence, SimulatedLosses today, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long[] coded = new long[unexplainedRatios.length];
        GapCounts all = GapCounts.NONE;
        for (int device = 0; device < evidence.size(); device++) {
            List<GapCounts> epochs = latest(
                    devices.get(device).snapshot().epochs(),
                    evidence.get(device).expected());
            all = all.plus(GapCounts.sum(epochs));
            int[] gaps = epochs.stream()
                    .flatMapToInt(epoch -> inRandomOrder(epoch, random))
                    .toArray();
            // What the code solves at one r, it also solves at the next.
            long lost = 1;
            for (int r = 1; r < coded.length && lost > 0; r++) {
                CodedLoss count = new CodedLoss(r);
                Arrays.stream(gaps).forEach(gap -> count.add(false, gap));
                lost = count.lost();
                coded[r] += lost;
            }
        }
        for (int r = 1; r < coded.length && coded[r] > 0; r++) {
            unexplainedRatios[r] = Math.max(0, coded[r] / (all.lost(r) + 1.0) - today.codedOverRepeats(r));
        }
    }

    private static List<GapCounts> latest(List<GapCounts> epochs, long frames) {
        int from = epochs.size();
        long left = frames;
        while (from > 0 && left > 0) {
            left -= epochs.get(--from).expected();
        }
        return epochs.subList(from, epochs.size());
    }

    /** Returns the gap before each received frame of an epoch, which keeps their lengths but not their order. */
    private static IntStream inRandomOrder(GapCounts epoch, SplittableRandom random) {
        // The gap before a change of SF counts in the old cell, so a short stay can have more gaps than frames.
        long gapCount = epoch.gaps().stream().mapToLong(Long::longValue).sum();
        int[] gaps = new int[(int) Math.max(epoch.received(), gapCount)];
        int at = 0;
        for (int length = 1; length <= epoch.gaps().size(); length++) {
            Arrays.fill(gaps, at, at + (int) epoch.gapsOf(length), length);
            at += (int) epoch.gapsOf(length);
        }
        ArraySampler.shuffle(random::nextLong, gaps);
        return Arrays.stream(gaps);
    }

    Outcome addTo(Outcome repeats, SimulatedLosses simulated) {
        int r = repeats.r();
        if (r > KitFormat.MAX_REDUNDANCY) {
            return repeats;
        }
        double ratio = r == 0 ? 1 : simulated.codedOverRepeats(r) + unexplainedRatios[r];
        return new Outcome(
                r,
                repeats.feasible(),
                repeats.mlr(),
                repeats.mlrLow(),
                repeats.mlrHigh(),
                repeats.energyMj(),
                Math.min(1, repeats.mlr() * ratio));
    }
}
