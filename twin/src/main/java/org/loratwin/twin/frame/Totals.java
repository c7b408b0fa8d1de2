package org.loratwin.twin.frame;

import java.util.List;

/** The counts of all devices, under the names that {@code --json} and the API give them. */
public record Totals(
        long devices,
        long received,
        long duplicates,
        long sessions,
        long expected,
        long stale,
        long rejected,
        List<Long> lostMeasurements) {
    public static Totals of(long devices, FrameCounts sum, long rejected) {
        return new Totals(
                devices,
                sum.received(),
                sum.duplicates(),
                sum.sessions(),
                sum.expected(),
                sum.stale(),
                rejected,
                sum.lostMeasurements());
    }
}
