package org.loratwin.topology.task;

import java.util.concurrent.atomic.LongAdder;

/** Whether records pour in, as they do from a backlog or a recording. All tasks of one instance share it. */
public final class InputRateMeter {
    private static final int HEAVY_PER_MS = 5;
    private static final int SPAN_MS = 250;

    /** Under heavy load, a longer span holds a commit or a collection, whose pause is no sign of less input. */
    private static final int LONGEST_HEAVY_SPAN_MS = 500;

    private final LongAdder records = new LongAdder();
    private long sinceMs;
    private boolean heavy;

    void count() {
        records.increment();
    }

    synchronized boolean heavy(long nowMs) {
        long spanMs = Math.abs(nowMs - sinceMs);
        if (spanMs >= SPAN_MS) {
            heavy = records.sumThenReset() >= HEAVY_PER_MS * (heavy ? Math.min(spanMs, LONGEST_HEAVY_SPAN_MS) : spanMs);
            sinceMs = nowMs;
        }
        return heavy;
    }
}
