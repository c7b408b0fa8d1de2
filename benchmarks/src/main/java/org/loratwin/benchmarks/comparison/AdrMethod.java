package org.loratwin.benchmarks.comparison;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Uplink;

/**
 * ChirpStack's default ADR rule for NbTrans: after every uplink, the counters missing among the device's last 20
 * received frames, over those 20, move it up or down. Data rate and power stay as they are.
 */
final class AdrMethod implements RedundancyMethod {
    private static final int HISTORY = 20;
    private static final int[] LOSS_PERCENT = {5, 10, 30};

    /** By the band of the loss, then by the present NbTrans. */
    private static final int[][] NEXT = {{1, 1, 2}, {1, 2, 3}, {2, 3, 3}, {3, 3, 3}};

    private final Map<String, Deque<Long>> counters = new HashMap<>();

    @Override
    public int initialRedundancy() {
        return 0;
    }

    @Override
    public @Nullable Setting answer(Uplink uplink, Setting confirmed) {
        Deque<Long> history = counters.computeIfAbsent(uplink.device().id(), id -> new ArrayDeque<>());
        history.add(uplink.counter());
        if (history.size() > HISTORY) {
            history.remove();
        }
        long missing = history.size() < HISTORY ? 0 : history.getLast() - history.getFirst() + 1 - HISTORY;
        int band = (int) Arrays.stream(LOSS_PERCENT)
                .filter(bound -> 100 * missing >= (long) bound * HISTORY)
                .count();
        int next = NEXT[band][confirmed.nbTrans() - 1];
        return next == confirmed.nbTrans() ? null : new Setting(0, next);
    }
}
