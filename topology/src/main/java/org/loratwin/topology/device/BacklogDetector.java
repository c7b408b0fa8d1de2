package org.loratwin.topology.device;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tells whether a record has waited in Kafka, without trusting its writer's clock.
 *
 * <p>A record's age is its wait plus the difference between two clocks. A backlog's wait shrinks as it is worked off,
 * but the difference stays. So an age that samples taken seconds apart agree on is no backlog.
 */
final class BacklogDetector {
    /** An instance that keeps up has read a record well within this time. */
    private static final long TOLERANCE_MS = 500;

    private static final long SAMPLE_INTERVAL_MS = 10_000;

    /** Enough to see each of a few writers twice. */
    private static final int SAMPLES = 8;

    private final Deque<Long> sampledAgesMs = new ArrayDeque<>();
    private long nextSampleMs = Long.MIN_VALUE;

    boolean waited(long writtenMs, long nowMs) {
        long ageMs = nowMs - writtenMs;
        if (nowMs >= nextSampleMs) {
            nextSampleMs = nowMs + SAMPLE_INTERVAL_MS;
            sampledAgesMs.addLast(ageMs);
            if (sampledAgesMs.size() > SAMPLES) {
                sampledAgesMs.removeFirst();
            }
        }
        int agreeing = 0;
        for (long sampledMs : sampledAgesMs) {
            agreeing += Math.abs(ageMs - sampledMs) <= TOLERANCE_MS ? 1 : 0;
        }
        return ageMs > TOLERANCE_MS && agreeing < 2;
    }
}
