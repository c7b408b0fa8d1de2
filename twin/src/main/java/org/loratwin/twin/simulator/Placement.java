package org.loratwin.twin.simulator;

import org.apache.commons.rng.UniformRandomProvider;
import org.loratwin.twin.model.PathLoss;

/** Where a plant's sensors stand, as far as the gateway can tell. */
@FunctionalInterface
public interface Placement {
    /** Draws the mean received power of one more sensor. */
    double meanPowerDbm(UniformRandomProvider random);

    /** Returns the paper's layout: the gateway at the origin, and both coordinates uniform between two bounds. */
    static Placement square(double fromM, double toM, PathLoss pathLoss) {
        return random -> pathLoss.meanPowerDbm(
                Math.hypot(fromM + (toM - fromM) * random.nextDouble(), fromM + (toM - fromM) * random.nextDouble()));
    }

    /** Returns distances that are uniform between two bounds. */
    static Placement distances(double nearestM, double farthestM, PathLoss pathLoss) {
        return random -> pathLoss.meanPowerDbm(nearestM + (farthestM - nearestM) * random.nextDouble());
    }

    /** Returns mean powers that are uniform in decibels. */
    static Placement spread(double lowestDbm, double highestDbm) {
        return random -> lowestDbm + (highestDbm - lowestDbm) * random.nextDouble();
    }
}
