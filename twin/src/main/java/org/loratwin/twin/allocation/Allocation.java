package org.loratwin.twin.allocation;

import java.util.function.IntToDoubleFunction;

/**
 * The outcome of the paper's procedure (its section V).
 *
 * @param rStar r*: the smallest legal r that meets the target, or else the best legal one
 * @param rTilde r̃: the largest legal r whose frame lasts no longer than that of r*, and that leaves room for MAC commands
 */
public record Allocation(int rMax, Limit bindingLimit, int rStar, int rTilde, boolean targetMet) {
    /** Chooses r by a cost to keep at or below the target: the MLR, or the energy per delivered measurement. */
    public static Allocation choose(FramePlan plan, IntToDoubleFunction cost, double target) {
        int rMax = plan.rMax();
        int rStar = 0;
        double best = cost.applyAsDouble(0);
        for (int r = 1; r <= rMax && best > target; r++) {
            double candidate = cost.applyAsDouble(r);
            if (candidate < best) {
                best = candidate;
                rStar = r;
            }
        }
        int rTilde = rStar;
        int roomy = plan.rMaxWithMacRoom();
        while (rTilde < roomy && plan.airtimeMs(rTilde + 1) == plan.airtimeMs(rStar)) {
            rTilde++;
        }
        return new Allocation(rMax, plan.bindingLimit(), rStar, rTilde, best <= target);
    }
}
