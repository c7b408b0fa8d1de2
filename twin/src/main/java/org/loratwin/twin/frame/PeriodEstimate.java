package org.loratwin.twin.frame;

/**
 * A running estimate of how often a device sends.
 *
 * @param periodMs 0 while unknown
 * @param spreadMs how far an interval typically lies from what the period predicts
 * @param weight the steps that it rests on, up to a cap, so that it follows a change
 */
public record PeriodEstimate(double periodMs, double spreadMs, int weight) {
    public static final PeriodEstimate UNKNOWN = new PeriodEstimate(0, 0, 0);

    private static final int MAX_WEIGHT = 32;
    private static final int MAX_SAMPLE_WEIGHT = 8;
    private static final int SETTLED_WEIGHT = 4;
    private static final int LONGEST_SAMPLE_PERIODS = 4;

    public boolean known() {
        return periodMs > 0;
    }

    /** Returns whether the time between two frames tells how many periods lie between them. */
    public boolean regular() {
        return weight >= SETTLED_WEIGHT && spreadMs < periodMs / 10;
    }

    /** Returns the estimate after that many steps took that long. */
    public PeriodEstimate after(long steps, long elapsedMs) {
        double sampleMs = (double) Math.max(0, elapsedMs) / steps;
        if (weight >= SETTLED_WEIGHT && known()) {
            // A device that was switched off for a while has not changed its period.
            sampleMs = Math.min(sampleMs, LONGEST_SAMPLE_PERIODS * periodMs);
        }
        int sampleWeight = (int) Math.min(steps, MAX_SAMPLE_WEIGHT);
        int total = Math.min(weight + sampleWeight, MAX_WEIGHT);
        double share = (double) sampleWeight / total;
        double errorMs = known() ? Math.abs(sampleMs - periodMs) * sampleWeight : 0;
        return new PeriodEstimate(
                periodMs + share * (sampleMs - periodMs), spreadMs + share * (errorMs - spreadMs), total);
    }
}
