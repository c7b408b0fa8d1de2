package org.loratwin.twin.estimate;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.loratwin.twin.frame.Repeats;

/**
 * The counted measurement loss rate, with an interval that allows for bursts.
 *
 * <p>Losses come in clumps, one per gap, so they are fewer independent observations than their number suggests. The
 * sample is shrunk by the design effect (the variance with clumps over the binomial variance), and the Clopper-Pearson
 * interval is taken of what remains. One imagined clump, twice the usual size, keeps a few short gaps from passing for
 * proof that long ones never happen.
 */
public final class Mlr {
    private static final double TAIL = 0.05;
    private static final double QUANTILE_ACCURACY = 1e-12;

    private Mlr() {}

    /** Returns the MLR that those gaps cause if each frame carries one new measurement and repeats r. */
    public static Rate counted(GapCounts counts, int r) {
        return counted(counts, r, 1);
    }

    /** Returns the MLR that those gaps cause if each frame carries that many new measurements and repeats r. */
    public static Rate counted(GapCounts counts, int r, int newPerFrame) {
        double due = (double) counts.expected() * newPerFrame;
        if (due == 0) {
            return Rate.UNKNOWN;
        }
        double lost = counts.lost(r, newPerFrame);
        double rate = lost / due;
        double clumps = 0;
        double squares = 0;
        for (int length = 0; length <= counts.gaps().size(); length++) {
            // Each received frame with the gap before it is one independent cycle.
            double cycles = length > 0 ? counts.gapsOf(length) : counts.received() - gapCount(counts);
            double clump = (double) Repeats.lostInGap(length, r, newPerFrame);
            double residual = clump - rate * (length + 1) * newPerFrame;
            squares += cycles * residual * residual;
            clumps += clump > 0 ? cycles : 0;
        }
        double imagined = 2 * (clumps > 0 ? lost / clumps : newPerFrame);
        double designEffect = Math.max(1, (squares + imagined * imagined) / (lost * (1 - rate) + imagined));
        return clopperPearson(rate, lost / designEffect, due / designEffect);
    }

    private static long gapCount(GapCounts counts) {
        return counts.gaps().stream().mapToLong(Long::longValue).sum();
    }

    private static Rate clopperPearson(double rate, double lost, double due) {
        double low = lost == 0 ? 0 : quantile(lost, due - lost + 1, TAIL);
        double high = lost >= due ? 1 : quantile(lost + 1, due - lost, 1 - TAIL);
        return new Rate(rate, Math.min(low, rate), Math.max(high, rate));
    }

    @SuppressWarnings("NullAway") // Commons Math asks for a null generator where nothing is sampled.
    private static double quantile(double alpha, double beta, double probability) {
        return new BetaDistribution(null, alpha, beta, QUANTILE_ACCURACY).inverseCumulativeProbability(probability);
    }
}
