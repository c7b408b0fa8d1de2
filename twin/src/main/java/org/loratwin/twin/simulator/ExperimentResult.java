package org.loratwin.twin.simulator;

import org.loratwin.twin.estimate.Rate;

/**
 * What an experiment counted.
 *
 * @param missedFrames those lost only because a gateway was sending
 * @param measurements those whose r + 1 frames, or whose window under the code, were all simulated
 * @param mlr the counted measurement loss rate
 */
public record ExperimentResult(
        int redundancy,
        long frames,
        long lostFrames,
        long fadedFrames,
        long missedFrames,
        long measurements,
        long lostMeasurements,
        Rate mlr,
        double frameEnergyMj) {

    public long collidedFrames() {
        return lostFrames - fadedFrames - missedFrames;
    }

    /** Returns ρ. */
    public double frameLoss() {
        return (double) lostFrames / Math.max(1, frames);
    }

    /** Returns the paper's figure ρ^(r+1), which holds if a sensor's losses are independent. */
    public double mlrIndependent() {
        return Math.pow(frameLoss(), redundancy + 1);
    }

    /** Returns E_m, the energy per delivered measurement, which is infinite if nothing arrived. */
    public double energyMj() {
        return frameEnergyMj / (1 - mlr.value());
    }
}
