package org.loratwin.twin.frame;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * What a frame tracker has counted, outages included.
 *
 * @param lostMeasurements for r = 0 to 9, by counters alone
 * @param blind the frames that were due in blind time, which are neither expected nor lost
 */
public record FrameCounts(
        long received,
        long duplicates,
        long sessions,
        long expected,
        long stale,
        List<Long> lostMeasurements,
        long blind) {
    /** How many values of r {@code lostMeasurements} covers. */
    public static final int REDUNDANCIES = 10;

    public static final FrameCounts NONE = new FrameCounts(0, 0, 0, 0, 0, Collections.nCopies(REDUNDANCIES, 0L), 0);

    public FrameCounts plus(FrameCounts other) {
        return add(other, 1);
    }

    public FrameCounts minus(FrameCounts other) {
        return add(other, -1);
    }

    private FrameCounts add(FrameCounts other, int sign) {
        Long[] lost = new Long[REDUNDANCIES];
        Arrays.setAll(lost, r -> lostMeasurements.get(r) + sign * other.lostMeasurements.get(r));
        return new FrameCounts(
                received + sign * other.received,
                duplicates + sign * other.duplicates,
                sessions + sign * other.sessions,
                expected + sign * other.expected,
                stale + sign * other.stale,
                List.of(lost),
                blind + sign * other.blind);
    }
}
