package org.loratwin.twin.cause;

import org.apache.commons.math3.special.Gamma;

/** How likely a count is by chance. */
final class Significance {
    /** How often one test, over all its trials, may name a cause that is not there. */
    static final double FALSE_ALARM = 1e-3;

    private Significance() {}

    /** Returns the probability of at least that many rare events, where that many are expected. */
    static double atLeast(int count, double expected) {
        return count <= expected ? 1 : Gamma.regularizedGammaP(count, expected);
    }
}
