package org.loratwin.twin.predict;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.Rate;

/**
 * What would happen, outages aside, if every device used r.
 *
 * @param feasible false if r breaks a limit; the figures are then those at the airtime of the largest legal frame
 * @param mlrLow the lower end of the 90 % interval
 * @param energyMj per delivered measurement
 * @param mlrCoded the MLR if the same bytes held the kit's combinations; null where the twin cannot tell
 */
public record Outcome(
        int r,
        boolean feasible,
        double mlr,
        double mlrLow,
        double mlrHigh,
        double energyMj,
        @Nullable Double mlrCoded) {
    private static final int ALWAYS_PREDICTED_UP_TO = 9;

    /** Returns the largest r that a prediction covers. */
    public static int lastPredicted(FramePlan plan) {
        return Math.max(ALWAYS_PREDICTED_UP_TO, plan.rMax());
    }

    public static Outcome of(FramePlan plan, int r, Rate mlr) {
        double delivered = plan.format().newPerFrame() * Math.max(1 - mlr.value(), 1e-6);
        double energyMj = plan.transmitter().energyMj(plan.legalAirtimeMs(r)) / delivered;
        return new Outcome(r, plan.feasible(r), mlr.value(), mlr.low(), mlr.high(), energyMj, null);
    }
}
