package org.loratwin.twin.repair;

/**
 * What repair would have done with some recorded losses, for devices that repeat nothing.
 *
 * @param beyondLog the missed measurements that had left the log when their device was heard again, which no repair brings
 * @param awaited those that were still missing at the end, and still in the log
 * @param answerAirtimeMs that of the answers, the lost ones included
 * @param delayMs the sum over the repaired measurements of how late they came
 */
public record RepairOutcome(
        long missed,
        long beyondLog,
        long repaired,
        long awaited,
        long downlinks,
        double regularAirtimeMs,
        double answerAirtimeMs,
        double delayMs) {
    public static final RepairOutcome NONE = new RepairOutcome(0, 0, 0, 0, 0, 0, 0, 0);

    public long lostForGood() {
        return missed - repaired - awaited;
    }

    /** Returns the answers' airtime as a share of the regular frames'. */
    public double addedAirtime() {
        return regularAirtimeMs == 0 ? 0 : answerAirtimeMs / regularAirtimeMs;
    }

    public double meanDelayMs() {
        return repaired == 0 ? 0 : delayMs / (double) repaired;
    }

    public RepairOutcome plus(RepairOutcome other) {
        return new RepairOutcome(
                missed + other.missed,
                beyondLog + other.beyondLog,
                repaired + other.repaired,
                awaited + other.awaited,
                downlinks + other.downlinks,
                regularAirtimeMs + other.regularAirtimeMs,
                answerAirtimeMs + other.answerAirtimeMs,
                delayMs + other.delayMs);
    }
}
