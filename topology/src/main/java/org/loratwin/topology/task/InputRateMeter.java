package org.loratwin.topology.task;

import java.util.concurrent.atomic.LongAdder;

/** How fast records come in. All tasks of one instance share it. */
public final class InputRateMeter {
    private static final int HEAVY_PER_SECOND = 5000;
    private static final int SPAN_MS = 250;

    /** Under heavy load, a longer span holds a commit or a collection, whose pause is no sign of less input. */
    private static final int LONGEST_HEAVY_SPAN_MS = 500;

    private final LongAdder records = new LongAdder();
    private long sinceMs;
    private long perSecond;

    void count() {
        records.increment();
    }

    /** Returns whether records pour in, as they do from a backlog or a recording. */
    boolean heavy(long nowMs) {
        return perSecond(nowMs) >= HEAVY_PER_SECOND;
    }

    synchronized long perSecond(long nowMs) {
        long spanMs = Math.abs(nowMs - sinceMs);
        if (spanMs >= SPAN_MS) {
            boolean wasHeavy = perSecond >= HEAVY_PER_SECOND;
            perSecond = 1000 * records.sumThenReset() / (wasHeavy ? Math.min(spanMs, LONGEST_HEAVY_SPAN_MS) : spanMs);
            sinceMs = nowMs;
        }
        return perSecond;
    }
}
