package org.loratwin.twin.frame;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link FrameCounts} while they are counted. */
final class FrameTally {
    long received;
    long duplicates;
    long sessions;
    long stale;
    long blind;
    private final long[] lost;

    FrameTally(FrameCounts counts) {
        received = counts.received();
        duplicates = counts.duplicates();
        sessions = counts.sessions();
        stale = counts.stale();
        blind = counts.blind();
        lost = new long[counts.lostMeasurements().size()];
        Arrays.setAll(lost, counts.lostMeasurements()::get);
    }

    FrameCounts counts() {
        Long[] boxed = new Long[lost.length];
        Arrays.setAll(boxed, r -> lost[r]);
        return new FrameCounts(received, duplicates, sessions, received + lost[0], stale, List.of(boxed), blind);
    }

    /** Books a gap as lost, or with a sign of -1 takes that back. */
    void addGap(long length, int sign) {
        for (int r = 0; r < lost.length && r < length; r++) {
            lost[r] += sign * Repeats.lostInGap(length, r, 1);
        }
    }

    /** Receives a frame that was counted as lost. Returns the gap that it lay in, or null if it was not missing. */
    NumberWindow.@Nullable Gap mend(NumberWindow counters, long counter) {
        NumberWindow.Gap gap = counters.fill(counter);
        if (gap != null) {
            addGap(gap.length(), -1);
            addGap(counter - gap.first(), 1);
            addGap(gap.last() - counter, 1);
            received++;
        }
        return gap;
    }
}
