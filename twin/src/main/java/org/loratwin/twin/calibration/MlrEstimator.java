package org.loratwin.twin.calibration;

import java.util.List;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.GapProfile;
import org.loratwin.twin.frame.Frame;

/**
 * Joins what was counted with what was simulated.
 *
 * <p>The loss at today's airtime is a weighted mean of the two, depth by depth. The simulation counts for as many gaps
 * as its known error is worth: for many if it explains a whole plant, and for next to none on a link that it does not
 * explain. Any other case is that loss times the ratio of two simulations, in which the model's errors mostly cancel.
 *
 * <p>The interval is log-normal. It adds up the chance in the counted gaps, the model's error and drift, and reaches
 * further up than down, since one bad interval outweighs many good ones. A long gap that has not been seen yet raises its
 * upper end further.
 */
final class MlrEstimator {
    private static final int DEPTHS = GapProfile.DEEPEST + 1;
    /** The depths at which the model is held against the recording: those of the usual r. */
    private static final int CHECKED_DEPTHS = 9;

    /** The 95th percentile of the normal distribution. */
    private static final double Z_90 = 1.645;

    private static final double LEAST_RATE = 1e-12;

    /** With no gap in one stretch, 19 in 20 like stretches have at most this many, by Laplace's rule. */
    private static final double UNSEEN_GAPS = 4;

    /** The mean length of a gap of which nothing is known, but that it is no outage. */
    private static final double UNSEEN_LENGTH = Frame.LONGEST_GAP / 2.0;

    // None of the values below is derived. Each was tuned by hand while the twin was written, with the plants of the
    // benchmark PlantFidelity and the four real recordings of Backtests in view, and no record of the search was kept.
    // To retune one, run those two: 90 % of the intervals should hold, at the least width. Errors are in the natural
    // logarithm of a rate.

    /** The model's error is a cautious bound, for the interval. A model that fits is usually within half of it. */
    private static final double WEIGHT_OF_A_FIT = 4;

    /** Where gaps were counted, a model that misses by more than this is ignored. */
    private static final double REJECTED = 0.4;

    /** So is a model that the counted gaps outweigh this many times. */
    private static final double OUTWEIGHED = 20;

    // The model's error per frame of a gap: with endless data, over the root of a device's frames, and over the
    // devices.
    private static final double ERROR_FLOOR = 0.015;
    private static final double ERROR_OF_FEW_FRAMES = 0.1;
    private static final double ERROR_OF_FEW_DEVICES = 0.5;

    /** One device's simulation is as rough as that of a cell of this many. */
    private static final double DEVICES_FOR_ONE = 3;

    // What is no misfit: standard deviations of a count that is too high or too low, and an error per depth.
    private static final double DEVIATIONS_ABOVE = 2.5;
    private static final double DEVIATIONS_BELOW = 3;
    private static final double MISFIT_PER_DEPTH = 0.03;

    // The unpredictability of a cell that the model misses by far, and of one in which no phase is known.
    private static final double UNEXPLAINED = 0.85;
    private static final double HIDDEN_PHASES = 0.5;

    // A single real link's drift: at depth 0, its growth for each factor of e that repeats push the loss down, and its
    // bound.
    private static final double DRIFT = 0.6;
    private static final double DRIFT_GROWTH = 0.22;
    private static final double MOST_DRIFT = 1;

    // The share of a simulated change that may be wrong: in any cell, and besides in an unpredictable one.
    private static final double CHANGE_ERROR = 0.08;
    private static final double UNPREDICTABLE_CHANGE_ERROR = 0.25;

    /** The interval reaches this share further up than it would, and as much less far down. */
    private static final double SKEW = 0.12;

    private final GapProfile recorded;
    private final GapProfile today;
    private final Uncertainty uncertainty;
    private final double[] factor = new double[DEPTHS];
    private final double[] variance = new double[DEPTHS];

    /**
     * How far the simulation can be trusted.
     *
     * @param misfit the logarithm of the largest factor by which it clearly misses the recording
     * @param devices how many devices the loss is spread over, in effect
     * @param unpredictability from 0 for a plant that is understood to about 1 for a single real link
     */
    record Uncertainty(double misfit, double devices, double framesPerDevice, double unpredictability) {
        static Uncertainty of(
                List<GapProfile> byDevice,
                GapProfile recorded,
                GapProfile explained,
                double drift,
                double hiddenPhases) {
            double misfit = 0;
            for (int depth = 0; depth < CHECKED_DEPTHS; depth++) {
                double size = explained.clumpSize(depth);
                double found = recorded.lost(depth) / size + 0.5;
                double expected = explained.rate(depth) * recorded.frames() / size + 0.5;
                // To find none where a few are expected is common, though it is far off on a logarithmic scale.
                double off = found > expected
                        ? Math.log(found / expected) - DEVIATIONS_ABOVE / Math.sqrt(found)
                        : Math.log(expected / ArrayStats.square(Math.sqrt(found + 0.5) + DEVIATIONS_BELOW / 2));
                misfit = Math.max(misfit, off - MISFIT_PER_DEPTH * depth);
            }
            double sum =
                    byDevice.stream().mapToDouble(device -> device.lost(0) + 1).sum();
            double devices = sum
                    * sum
                    / byDevice.stream()
                            .mapToDouble(device -> ArrayStats.square(device.lost(0) + 1))
                            .sum();
            double unpredictability = Math.max(
                    Math.max(1 / Math.sqrt(devices), -UNEXPLAINED * Math.expm1(-2 * misfit)),
                    ArrayStats.clamp(drift / DRIFT, HIDDEN_PHASES * hiddenPhases, 1));
            return new Uncertainty(misfit, devices, recorded.frames() / byDevice.size(), unpredictability);
        }

        /** One device's simulation is rougher than the whole cell's. */
        Uncertainty forOneDevice() {
            return new Uncertainty(misfit, Math.min(devices, DEVICES_FOR_ONE), framesPerDevice, unpredictability);
        }

        double modelError(int depth) {
            return misfit
                    + (depth + 1)
                            * (ERROR_FLOOR
                                    + ERROR_OF_FEW_FRAMES / Math.sqrt(Math.max(1, framesPerDevice))
                                    + ERROR_OF_FEW_DEVICES / devices);
        }
    }

    /** Takes the recorded gaps, and the smoothed simulation of the same devices sending the same frames. */
    MlrEstimator(GapProfile recorded, GapProfile today, Uncertainty uncertainty) {
        this.recorded = recorded;
        this.today = today;
        this.uncertainty = uncertainty;
        double shallower = 1;
        for (int depth = 0; depth < DEPTHS; depth++) {
            double size = Math.max(today.clumpSize(depth), recorded.clumpSize(depth));
            double trust = 1 / ArrayStats.square(uncertainty.modelError(depth));
            double weight = uncertainty.misfit > 0 ? trust : WEIGHT_OF_A_FIT * trust;
            double found = recorded.lost(depth) / size;
            double expected = today.rate(depth) * recorded.frames() / size;
            // A weight too small to matter would only blur the agreement with what was counted.
            factor[depth] = found > OUTWEIGHED * weight || (found > 0 && uncertainty.misfit > REJECTED)
                    ? found / expected
                    : (found + weight * shallower) / (expected + weight);
            if (depth > 0) {
                factor[depth] = Math.min(factor[depth], shallower * today.rate(depth - 1) / today.rate(depth));
            }
            variance[depth] = 1 / (found + trust + 0.5);
            shallower = factor[depth];
        }
    }

    /** Returns the MLR at a depth in the case that this simulation stands for. */
    double mlr(GapProfile simulated, int depth) {
        // Never having seen a loss is no proof that there is none.
        double unseen = recorded.clumps(depth) > 0
                ? 0
                : 0.5
                        * ArrayStats.square(uncertainty.unpredictability * (recorded.longestGap() + 1) / (depth + 1))
                        / (recorded.frames() + 1);
        return ArrayStats.clamp(factor[depth] * simulated.rate(depth) + unseen, LEAST_RATE, 1);
    }

    /**
     * Returns the MLR with its interval, if each frame carries that many new measurements and repeats r.
     *
     * @param asCounted whether the interval is for the count of another stretch like the recorded one, with its chance
     */
    Rate rate(GapProfile simulated, int r, int newPerFrame, boolean asCounted) {
        int depth = Math.min(r / newPerFrame, GapProfile.DEEPEST - 1);
        double deeper = (double) (r % newPerFrame) / newPerFrame;
        Rate near = rate(simulated, depth, asCounted);
        Rate far = rate(simulated, depth + 1, asCounted);
        return new Rate(
                near.value() + deeper * (far.value() - near.value()),
                near.low() + deeper * (far.low() - near.low()),
                near.high() + deeper * (far.high() - near.high()));
    }

    private Rate rate(GapProfile simulated, int depth, boolean asCounted) {
        double value = mlr(simulated, depth);
        double clumps = value * recorded.frames() / Math.max(simulated.clumpSize(depth), recorded.clumpSize(depth));
        double drift = uncertainty.unpredictability
                * Math.min(MOST_DRIFT, DRIFT + DRIFT_GROWTH * Math.max(0, Math.log(mlr(simulated, 0) / value)));
        double chance = (asCounted ? 1 : ArrayStats.square(uncertainty.unpredictability)) / (clumps + 0.5);
        double shift = Math.abs(Math.log(simulated.rate(depth) / today.rate(depth)));
        double transfer =
                Math.min(1, shift * (CHANGE_ERROR + UNPREDICTABLE_CHANGE_ERROR * uncertainty.unpredictability));
        double simulation =
                (1 - uncertainty.unpredictability) * simulated.clumpSize(depth) / (simulated.lost(depth) + 1);
        double reach = Z_90 * Math.sqrt(variance[depth] + chance + drift * drift + transfer * transfer + simulation);
        // The upper end is found on the scale of the odds, so that it stays below 1.
        double up = Math.exp(reach * (1 + SKEW) / Math.max(0.1, 1 - value));
        double unseenLength = (recorded.lost(depth) + UNSEEN_LENGTH) / (recorded.clumps(depth) + 1);
        double unseen =
                UNSEEN_GAPS * unseenLength * ArrayStats.square(uncertainty.unpredictability) / (recorded.frames() + 1);
        double high = Math.min(1, value + Math.hypot(value * up / (1 - value + value * up) - value, unseen));
        if (depth > 0) {
            high = Math.min(high, rate(simulated, depth - 1, asCounted).high());
        }
        boolean mayBeNone = recorded.clumps(depth) == 0 && clumps < 1;
        double low = mayBeNone || (asCounted && clumps < 1) ? 0 : value * Math.exp(-reach * (1 - SKEW));
        return new Rate(value, low, Math.max(value, high));
    }
}
