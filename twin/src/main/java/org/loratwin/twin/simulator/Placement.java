package org.loratwin.twin.simulator;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.loratwin.twin.model.PathLoss;

/**
 * Where a plant's sensors stand, as far as the gateways can tell.
 *
 * @param meanPowersDbm draws one more sensor's mean received power at each gateway
 */
public record Placement(int gateways, Function<UniformRandomProvider, double[]> meanPowersDbm) {
    /** Returns the paper's layout: the gateway at the origin, and both coordinates uniform between two bounds. */
    public static Placement square(double fromM, double toM, PathLoss pathLoss) {
        return square(fromM, toM, pathLoss, 1);
    }

    /** Returns the paper's layout with several gateways, evenly spaced on the circle about the area's centre that passes through the origin. */
    public static Placement square(double fromM, double toM, PathLoss pathLoss, int gateways) {
        double centreM = (fromM + toM) / 2;
        double[] x = new double[gateways];
        double[] y = new double[gateways];
        for (int gateway = 0; gateway < gateways; gateway++) {
            double angle = 2 * Math.PI * gateway / gateways;
            x[gateway] = centreM * (1 - Math.cos(angle) + Math.sin(angle));
            y[gateway] = centreM * (1 - Math.cos(angle) - Math.sin(angle));
        }
        return new Placement(gateways, random -> {
            double sensorX = fromM + (toM - fromM) * random.nextDouble();
            double sensorY = fromM + (toM - fromM) * random.nextDouble();
            double[] powers = new double[gateways];
            Arrays.setAll(
                    powers, gateway -> pathLoss.meanPowerDbm(Math.hypot(sensorX - x[gateway], sensorY - y[gateway])));
            return powers;
        });
    }

    /** Returns distances from one gateway that are uniform between two bounds. */
    public static Placement distances(double nearestM, double farthestM, PathLoss pathLoss) {
        return new Placement(1, random ->
                new double[] {pathLoss.meanPowerDbm(nearestM + (farthestM - nearestM) * random.nextDouble())});
    }

    /** Returns mean powers at one gateway that are uniform in decibels. */
    public static Placement spread(double lowestDbm, double highestDbm) {
        return spread(lowestDbm, highestDbm, 1);
    }

    /** Returns mean powers that are uniform in decibels, drawn anew for each gateway. */
    public static Placement spread(double lowestDbm, double highestDbm, int gateways) {
        return new Placement(gateways, random -> {
            double[] powers = new double[gateways];
            Arrays.setAll(powers, gateway -> lowestDbm + (highestDbm - lowestDbm) * random.nextDouble());
            return powers;
        });
    }
}
