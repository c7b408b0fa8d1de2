package org.loratwin.twin.ledger;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * What a ledger has counted, outages included.
 *
 * @param lostMeasurements for r = 0 to 9, by counters alone
 */
public record Counts(
        long received, long duplicates, long sessions, long expected, long stale, List<Long> lostMeasurements) {
    /** How many values of r {@code lostMeasurements} covers. */
    public static final int REDUNDANCIES = 10;

    public static final Counts NONE = new Counts(0, 0, 0, 0, 0, Collections.nCopies(REDUNDANCIES, 0L));

    public Counts plus(Counts other) {
        return add(other, 1);
    }

    public Counts minus(Counts other) {
        return add(other, -1);
    }

    private Counts add(Counts other, int sign) {
        Long[] lost = new Long[REDUNDANCIES];
        Arrays.setAll(lost, r -> lostMeasurements.get(r) + sign * other.lostMeasurements.get(r));
        return new Counts(
                received + sign * other.received,
                duplicates + sign * other.duplicates,
                sessions + sign * other.sessions,
                expected + sign * other.expected,
                stale + sign * other.stale,
                List.of(lost));
    }
}
