package org.loratwin.twin.frame;

import java.util.List;

/** A time in which loratwin did not listen to a source that keeps nothing for later. Frames due then are no radio loss. */
public record BlindSpan(long fromMs, long toMs) {
    /** Returns how much of that time lies in these spans, which must not overlap each other. */
    public static long overlapMs(List<BlindSpan> spans, long fromMs, long toMs) {
        long sum = 0;
        for (BlindSpan span : spans) {
            sum += Math.max(0, Math.min(toMs, span.toMs) - Math.max(fromMs, span.fromMs));
        }
        return sum;
    }
}
