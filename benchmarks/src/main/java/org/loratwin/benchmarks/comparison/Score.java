package org.loratwin.benchmarks.comparison;

/** What the sensors sent in a stretch of time, and what came of it. */
record Score(long measurements, long lost, double energyMj, double airtimeSeconds) {
    static final Score NONE = new Score(0, 0, 0, 0);

    Score plus(Score other) {
        return new Score(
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
