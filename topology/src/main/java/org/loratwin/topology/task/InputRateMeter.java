package org.loratwin.topology.task;

import java.util.concurrent.atomic.LongAdder;

/** Whether records pour in, as they do from a backlog or a recording. All tasks of one instance share it. */
public final class InputRateMeter {
    private static final int HEAVY_PER_MS = 5;
    private static final int SPAN_MS = 250;

    private final LongAdder records = new LongAdder();
    private long sinceMs;
    private boolean heavy;

    void count() {
        records.increment();
    }

    synchronized boolean heavy(long nowMs) {
        if (Math.abs(nowMs - sinceMs) >= SPAN_MS) {
            heavy = records.sumThenReset() >= HEAVY_PER_MS * Math.abs(nowMs - sinceMs);
            sinceMs = nowMs;
        }
        return heavy;
    }
}
