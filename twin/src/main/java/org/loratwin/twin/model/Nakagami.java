package org.loratwin.twin.model;

import org.apache.commons.math3.special.Gamma;

/** The power gain A of Nakagami-m fading, a gamma variable of mean 1. Arguments are natural logarithms of the gain. */
final class Nakagami {
    /** Beyond a tail of e^-28 nothing changes a printed digit. */
    private static final double TAIL_EXPONENT = 28;

    private final double m;
    private final double logNormaliser;
    private final double lowest;
    private final double highest;

    Nakagami(double m) {
        if (!(m >= 0.5) || Double.isInfinite(m)) {
            throw new IllegalArgumentException("Nakagami m must be finite and at least 0.5, not " + m);
        }
        this.m = m;
        logNormaliser = m * Math.log(m) - Gamma.logGamma(m);
        lowest = tailStart(-1);
        highest = tailStart(1);
    }

    /** Walks outward until the Chernoff bound on the tail is negligible. */
    private double tailStart(int direction) {
        double logGain = 0;
        while (m * (Math.expm1(logGain) - logGain) < TAIL_EXPONENT) {
            logGain += direction * scale() / 2;
        }
        return logGain;
    }

    /** Returns the distance over which the density changes markedly. */
    double scale() {
        return Math.min(1, 1 / Math.sqrt(m));
    }

    double lowest() {
        return lowest;
    }

    double highest() {
        return highest;
    }

    /** Returns F_A. */
    double cdf(double logGain) {
        if (logGain < lowest) {
            return 0;
        }
        return logGain > highest ? 1 : Gamma.regularizedGammaP(m, m * Math.exp(logGain));
    }

    /** Returns the density of the gain's logarithm, a·f_A(a). */
    double density(double logGain) {
        return logGain < lowest || logGain > highest ? 0 : Math.exp(logNormaliser + m * (logGain - Math.exp(logGain)));
    }
}
