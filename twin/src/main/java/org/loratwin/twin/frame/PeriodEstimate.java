package org.loratwin.twin.frame;

/**
 * A running estimate of how often a device sends. An interval is the time from one counter to the next.
 *
 * @param periodMs 0 while unknown
 * @param spreadMs how far an interval typically lies from what the period predicts
 * @param weight the steps that it rests on, up to a cap, so that it follows a change
 * @param latestMs the latest interval
 * @param streak how many intervals in a row were like the latest and unlike the period
 * @param longestMs the longest interval of the last weeks
 * @param secondLongestMs the longest but one
 */
public record PeriodEstimate(
        double periodMs,
        double spreadMs,
        int weight,
        double latestMs,
        int streak,
        double longestMs,
        double secondLongestMs) {
    public static final PeriodEstimate UNKNOWN = new PeriodEstimate(0, 0, 0, 0, 0, 0, 0);

    private static final int MAX_WEIGHT = 32;
    private static final int MAX_SAMPLE_WEIGHT = 8;
    private static final int SETTLED_WEIGHT = 4;
    private static final int LONGEST_SAMPLE_PERIODS = 4;
    private static final int STREAK_TO_LENGTHEN = 3;

    /** Longer than the burst in which a device usually sends its log. */
    private static final int STREAK_TO_SHORTEN = 16;

    /** Long enough to remember last weekend's pause. */
    private static final double MEMORY_MS = 30 * 86_400_000.0;

    public boolean known() {
        return periodMs > 0;
    }

    /** Returns whether the time between two frames tells how many periods lie between them. */
    public boolean regular() {
        return weight >= SETTLED_WEIGHT && spreadMs < periodMs / 10;
    }

    /** Returns whether the period rests on more than one gap, which may have been a leap between two counters. */
    boolean confirmed() {
        return weight > MAX_SAMPLE_WEIGHT;
    }

    /**
     * Returns the longest that the device is known to keep quiet of its own accord. One long pause of a regular device
     * may have been a power cut, but its latest interval may be a new period.
     */
    public double usualPauseMs() {
        return Math.max(latestMs, regular() ? secondLongestMs : longestMs);
    }

    /** Returns the estimate after that many steps took that long. */
    public PeriodEstimate after(long steps, long elapsedMs) {
        double intervalMs = (double) Math.max(0, elapsedMs) / steps;
        double kept = 1 - Math.min(0.5, Math.max(0, elapsedMs) / MEMORY_MS);
        double longest = Math.max(kept * longestMs, intervalMs);
        double second = Math.max(kept * secondLongestMs, Math.min(kept * longestMs, intervalMs));
        boolean unlikePeriod = known() && intervalMs > 0 && Math.abs(intervalMs - periodMs) > periodMs / 3;
        int inARow = !unlikePeriod ? 0 : Math.abs(intervalMs - latestMs) < intervalMs / 50 ? streak + 1 : 1;
        if (inARow >= (intervalMs > periodMs ? STREAK_TO_LENGTHEN : STREAK_TO_SHORTEN)) {
            return new PeriodEstimate(intervalMs, 0, SETTLED_WEIGHT, intervalMs, 0, longest, second);
        }
        double sampleMs = intervalMs;
        if (weight >= SETTLED_WEIGHT && known()) {
            // A device that was switched off for a while has not changed its period.
            sampleMs = Math.min(sampleMs, LONGEST_SAMPLE_PERIODS * periodMs);
        }
        int sampleWeight = (int) Math.min(steps, MAX_SAMPLE_WEIGHT);
        int total = Math.min(weight + sampleWeight, MAX_WEIGHT);
        double share = (double) sampleWeight / total;
        double errorMs = known() ? Math.abs(sampleMs - periodMs) * sampleWeight : 0;
        return new PeriodEstimate(
                periodMs + share * (sampleMs - periodMs),
                spreadMs + share * (errorMs - spreadMs),
                total,
                intervalMs,
                inARow,
                longest,
                second);
    }
}
