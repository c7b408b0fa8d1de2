package org.loratwin.app.paper;

import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.simulator.Estimate;

/** One scheme in one plant: what it chose, and what the simulation then counted. */
record Point(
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

    static Point of(double target, int sensors, Scheme scheme, Allocation choice, Estimate counted) {
        return new Point(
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

    boolean is(Scheme other) {
        return scheme.equals(other.label());
    }
}
