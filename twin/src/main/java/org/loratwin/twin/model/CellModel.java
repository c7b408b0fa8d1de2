package org.loratwin.twin.model;

import java.util.function.IntPredicate;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;

/** The paper's formulas for one cell, as functions of r. They take a sensor's losses to be independent. */
public record CellModel(FramePlan plan, int sensors, int channels, OutageModel outages, Interference interference) {

    public CellModel withSensors(int count) {
        return new CellModel(plan, count, channels, outages, interference);
    }

    /** Returns v(r). */
    public double meanInterferers(int r) {
        return interference.meanInterferers(plan, r, sensors, channels);
    }

    /** Returns P_i(r). */
    public double interferenceOutage(int r) {
        return outages.interferenceOutage(meanInterferers(r));
    }

    /** Returns ρ(r), the share of frames lost to fading or interference. */
    public double frameLoss(int r) {
        return outages.frameLoss(meanInterferers(r));
    }

    /** Returns P_fail(r) = ρ^(r+1). Where a frame holds several new measurements, it is the mean over them. */
    public double failureProbability(int r) {
        int fresh = plan.format().newPerFrame();
        int copies = 1 + r / fresh;
        double withOneMore = (double) (r % fresh) / fresh;
        double frameLoss = frameLoss(r);
        return Math.pow(frameLoss, copies) * (1 - withOneMore + withOneMore * frameLoss);
    }

    /** Returns E_m(r) = E(r) / (1 - P_fail(r)), which is infinite if nothing arrives. */
    public double energyPerDeliveredMj(int r) {
        return plan.frameEnergyMj(r) / plan.format().newPerFrame() / (1 - failureProbability(r));
    }

    /** Returns r* and r̃ for a target failure probability P_t. */
    public Allocation allocate(double target) {
        return Allocation.choose(plan, this::failureProbability, target);
    }

    /** Returns r* and r̃ for a target energy per delivered measurement. */
    public Allocation allocateByEnergy(double targetMj) {
        return Allocation.choose(plan, this::energyPerDeliveredMj, targetMj);
    }

    /** Returns the most sensors, up to the cap, that meet a target; 0 if one alone misses it. */
    public static int capacity(int cap, IntPredicate targetMet) {
        int meets = 0;
        int misses = cap + 1;
        while (misses - meets > 1) {
            int middle = (meets + misses) >>> 1;
            if (targetMet.test(middle)) {
                meets = middle;
            } else {
                misses = middle;
            }
        }
        return meets;
    }
}
