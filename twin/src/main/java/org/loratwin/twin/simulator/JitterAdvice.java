package org.loratwin.twin.simulator;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.estimate.Rate;

/**
 * What sensors really lose at one r, where the paper's formula takes their losses to be independent.
 *
 * @param periodic the counted MLR with no jitter
 * @param jitterSeconds the least of a few amounts of jitter that reaches the goal; a whole period if none does
 * @param jittered the counted MLR with that jitter
 */
public record JitterAdvice(Rate periodic, double jitterSeconds, Rate jittered) {
    /** Shares of the period: 1, 2, 5, 10 and 30 s in the paper's plant. */
    private static final double[] PERIOD_SHARES = {1 / 30.0, 2 / 30.0, 5 / 30.0, 10 / 30.0, 1};

    // Frames that keep the advice within a fraction of a second. Chosen by judgement.
    private static final long BUDGET_FRAMES = 400_000;
    private static final long ROUGH_FRAMES = 50_000;
    private static final long LARGEST_RUN_FRAMES = 1_000_000;
    private static final long SEED = 1;

    /** Returns the advice for reaching that MLR, or null for a plant too large to simulate in a moment. */
    public static @Nullable JitterAdvice of(PlantDesign design, int sensors, int r, double goal) {
        if (!isQuick(sensors, r)) {
            return null;
        }
        Rate periodic = count(design.withJitter(0), sensors, r);
        JitterAdvice advice = new JitterAdvice(periodic, 0, periodic);
        for (int step = 0; step < PERIOD_SHARES.length && advice.jittered.value() > goal; step++) {
            double seconds = PERIOD_SHARES[step] * design.plan().periodSeconds();
            PlantDesign jittered = design.withJitter(seconds);
            // A rough count rules out most amounts that are too small.
            if (step == PERIOD_SHARES.length - 1
                    || count(jittered, sensors, r, ROUGH_FRAMES).low() <= goal) {
                advice = new JitterAdvice(periodic, seconds, count(jittered, sensors, r));
            }
        }
        return advice;
    }

    /** Returns whether such a plant can be counted in a moment. */
    public static boolean isQuick(int sensors, int r) {
        return sensors * periods(r) <= LARGEST_RUN_FRAMES;
    }

    private static long periods(int r) {
        return Math.max(40, 4 * (r + 1L));
    }

    /** Returns the MLR from many short runs, since layouts differ more than hours do. */
    public static Rate count(PlantDesign design, int sensors, int r) {
        return count(design, sensors, r, BUDGET_FRAMES);
    }

    private static Rate count(PlantDesign design, int sensors, int r, long frames) {
        long periods = periods(r);
        int runs = (int) Math.max(1, frames / (Math.max(sensors, 10) * periods));
        return new Experiment(design, sensors, r, periods * design.plan().periodSeconds(), runs, SEED)
                .run()
                .mlr();
    }
}
