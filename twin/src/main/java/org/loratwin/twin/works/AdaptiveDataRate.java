package org.loratwin.twin.works;

import org.loratwin.twin.radio.Modulation;

/**
 * A network server's ADR for one sensor, after Semtech's recommended rule: the best SNR of 20 frames should lie 10 dB
 * above the floor. Unlike that rule it also slows a sensor down, in place of the sensor's own back-off.
 */
final class AdaptiveDataRate {

    private static final int FASTEST = 7;
    private static final int SLOWEST = 12;
    private static final int WINDOW_FRAMES = 20;
    private static final double MARGIN_DB = 10;

    /** A step of 2.5 dB needs this much, as in Semtech's rule, which keeps a sensor from swinging at every window. */
    private static final double STEP_DB = 3;

    /** About how far the best of 20 frames lies above the mean. */
    private static final double BEST_OVER_MEAN_DB = 4;

    private int wanted;
    private int frames;
    private double bestSnrDb = Double.NEGATIVE_INFINITY;

    /** Starts where the rule would settle for that link. */
    AdaptiveDataRate(double meanSnrDb) {
        wanted = FASTEST;
        while (wanted < SLOWEST && spareDb(meanSnrDb + BEST_OVER_MEAN_DB, wanted) < 0) {
            wanted++;
        }
    }

    int spreadingFactor() {
        return wanted;
    }

    void heard(double snrDb, int spreadingFactor) {
        bestSnrDb = Math.max(bestSnrDb, snrDb);
        if (++frames == WINDOW_FRAMES) {
            int steps = (int) (spareDb(bestSnrDb, spreadingFactor) / STEP_DB);
            wanted = Math.max(FASTEST, Math.min(SLOWEST, spreadingFactor - steps));
            frames = 0;
            bestSnrDb = Double.NEGATIVE_INFINITY;
        }
    }

    private static double spareDb(double snrDb, int spreadingFactor) {
        return snrDb - Modulation.of(spreadingFactor).snrFloorDb() - MARGIN_DB;
    }
}
