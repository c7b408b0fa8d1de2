package org.loratwin.benchmarks.comparison;

/** What the sensors sent in a stretch of time, and what came of it. */
record TrialScore(long measurements, long lost, double energyMj, double airtimeSeconds) {
    static final TrialScore NONE = new TrialScore(0, 0, 0, 0);

    TrialScore plus(TrialScore other) {
        return new TrialScore(
                measurements + other.measurements,
                lost + other.lost,
                energyMj + other.energyMj,
                airtimeSeconds + other.airtimeSeconds);
    }

    double mlr() {
        return (double) lost / measurements;
    }

    double energyPerDeliveredMj() {
        return energyMj / (measurements - lost);
    }

    double dutyCycle(double periodSeconds) {
        return airtimeSeconds / (measurements * periodSeconds);
    }
}
