package org.loratwin.twin.repair;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.measurement.MeasurementCounts;

/**
 * What has become of some measurements by now.
 *
 * @param awaited those that repair is still expected to bring, and those that a silent device should have sent
 */
public record Completeness(long arrived, long awaited, long lostForGood) {
    /** Splits the counts of one or many devices, of whose lost measurements that many are awaited. */
    public static Completeness of(MeasurementCounts counts, long awaited) {
        long stillLost = Math.min(awaited, counts.lost());
        return new Completeness(counts.received(), stillLost, counts.lost() - stillLost);
    }

    /** Adds measurements that are due, but that no counter has shown to be missing yet. */
    public Completeness withOverdue(long overdue) {
        return new Completeness(arrived, awaited + overdue, lostForGood);
    }

    /** Returns the share that has arrived; null before the first measurement. */
    public @Nullable Double share() {
        long all = arrived + awaited + lostForGood;
        return all == 0 ? null : (double) arrived / all;
    }
}
