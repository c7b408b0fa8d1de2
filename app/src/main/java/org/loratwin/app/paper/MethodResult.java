package org.loratwin.app.paper;

import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.simulator.ExperimentResult;

/** One scheme in one plant: what it chose, and what the simulation then counted. */
record MethodResult(
        double target,
        int sensors,
        String scheme,
        int rStar,
        int rTilde,
        double frameLoss,
        double mlr,
        double mlrLow,
        double mlrHigh,
        double mlrIndependent,
        double energyMj,
        double energyIndependentMj) {

    static MethodResult of(
            double target, int sensors, PaperMethod scheme, Allocation choice, ExperimentResult counted) {
        return new MethodResult(
                target,
                sensors,
                scheme.label(),
                choice.rStar(),
                choice.rTilde(),
                counted.frameLoss(),
                counted.mlr().value(),
                counted.mlr().low(),
                counted.mlr().high(),
                counted.mlrIndependent(),
                counted.energyMj(),
                counted.frameEnergyMj() / (1 - counted.mlrIndependent()));
    }

    boolean is(PaperMethod other) {
        return scheme.equals(other.label());
    }
}
