package org.loratwin.twin.simulator;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Nakagami power gains of mean 1, read from a table of their quantiles. That is several times as quick as an exact gamma
 * sampler, which would take most of the time where a frame needs a gain for each of several gateways.
 */
final class GainTable {
    private static final int STEP_BITS = 10;
    private static final int STEPS = 1 << STEP_BITS;

    /** Tables are kept for values of m that lie 0.5 % apart, which is far finer than any fit can tell m. */
    private static final double TABLES_PER_NEPER = 200;

    private static final int INTEGRATION_STEPS = 8 * STEPS;
    private static final Map<Long, GainTable> TABLES = new ConcurrentHashMap<>();

    /** Element i is the gain below which the share i / {@link #STEPS} lies. */
    private final float[] quantiles = new float[STEPS];

    static GainTable of(double m) {
        return TABLES.computeIfAbsent(
                Math.round(TABLES_PER_NEPER * Math.log(m)), step -> new GainTable(Math.exp(step / TABLES_PER_NEPER)));
    }

    /** Integrates the density of the gain's logarithm over a range outside which less than a millionth lies. */
    private GainTable(double m) {
        double lowest = -(16 / m + 6 / Math.sqrt(m));
        double width = (Math.log1p(16 / m + 6 / Math.sqrt(m)) - lowest) / INTEGRATION_STEPS;
        double[] below = new double[INTEGRATION_STEPS + 1];
        for (int i = 0; i < INTEGRATION_STEPS; i++) {
            double logGain = lowest + (i + 0.5) * width;
            below[i + 1] = below[i] + Math.exp(m * (logGain - Math.expm1(logGain)));
        }
        int i = 0;
        for (int step = 1; step < STEPS; step++) {
            double wanted = below[INTEGRATION_STEPS] * step / STEPS;
            while (below[i + 1] < wanted) {
                i++;
            }
            quantiles[step] = (float) Math.exp(lowest + width * (i + (wanted - below[i]) / (below[i + 1] - below[i])));
        }
    }

    /** Returns the gain that those random bits stand for. */
    double gain(long bits) {
        int step = (int) (bits >>> (Long.SIZE - STEP_BITS));
        double within = (((int) bits >>> 1) + 0.5) * 0x1p-31;
        if (step == 0 || step == STEPS - 1) {
            return tail(step, within);
        }
        return quantiles[step] + within * (quantiles[step + 1] - quantiles[step]);
    }

    /** Deep fades follow a power law, and peaks an exponential one. Each is fitted to the two outermost quantiles. */
    private double tail(int step, double within) {
        double halvings = -Math.log(within) / Math.log(2);
        return step == 0
                ? quantiles[1] * Math.pow(quantiles[1] / quantiles[2], halvings)
                : quantiles[step] + halvings * (quantiles[step] - quantiles[step - 1]);
    }
}
