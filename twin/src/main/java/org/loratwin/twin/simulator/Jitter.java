package org.loratwin.twin.simulator;

import java.util.List;

/**
 * The distribution of a frame's delay from its place on the grid.
 *
 * @param quantilesSeconds equally likely steps from the least delay to the greatest, with a straight line between them
 */
public record Jitter(List<Double> quantilesSeconds) {
    public static final Jitter NONE = uniform(0);

    public Jitter {
        quantilesSeconds = quantilesSeconds.stream().sorted().toList();
        if (quantilesSeconds.size() < 2 || !quantilesSeconds.stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("Jitter needs two or more finite quantiles, not " + quantilesSeconds);
        }
    }

    /** Returns a delay that is uniform from 0 to that. */
    public static Jitter uniform(double maxSeconds) {
        return new Jitter(List.of(0.0, maxSeconds));
    }

    double leastSeconds() {
        return quantilesSeconds.get(0);
    }

    double greatestSeconds() {
        return quantilesSeconds.get(quantilesSeconds.size() - 1);
    }
}
