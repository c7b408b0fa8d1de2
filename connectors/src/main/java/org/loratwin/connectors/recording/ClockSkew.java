package org.loratwin.connectors.recording;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.Uplink;

/**
 * Finds one device's frames that were dated by a clock which disagrees with the others. Where a file has the counters in
 * order and yet the times step back, the most times that agree with that order are kept, and the others are interpolated.
 */
final class ClockSkew {
    /** The frame tracker copes with less. */
    private static final long LEAST_MS = 60_000;

    /** One step back that is longer is rather the seam between two files. */
    private static final long LONGEST_SINGLE_MS = 25 * 3_600_000L;

    private static final double IN_ORDER = 0.9;

    private long lastCounter = -1;
    private long lastMs;
    private int lastSession;
    private int rises;
    private int falls;
    private int repeats;
    private int forwardConflicts;
    private int backwardConflicts;

    /** The frames in time order, four numbers each: position, counter, time and session. */
    private long[] frames = {};

    private int size;

    /** Takes each frame in the order of reading. */
    void read(Uplink uplink) {
        long step = uplink.counter() - lastCounter;
        long elapsedMs = uplink.timeMs() - lastMs;
        int session = session(uplink.devAddr(), uplink.sessionKey());
        if (lastCounter >= 0 && session == lastSession) {
            rises += step > 0 ? 1 : 0;
            falls += step < 0 ? 1 : 0;
            boolean apart = Math.abs(elapsedMs) > LEAST_MS;
            repeats += step == 0 && apart ? 1 : 0;
            if (apart && Math.abs(step) <= Frame.LONGEST_GAP) {
                int weight = Math.abs(elapsedMs) <= LONGEST_SINGLE_MS ? 2 : 1;
                forwardConflicts += step > 0 && elapsedMs < 0 ? weight : 0;
                backwardConflicts += step < 0 && elapsedMs > 0 ? weight : 0;
            }
        }
        lastCounter = uplink.counter();
        lastMs = uplink.timeMs();
        lastSession = session;
    }

    private static int session(@Nullable String devAddr, @Nullable String key) {
        return 31 * Objects.hashCode(devAddr) + Objects.hashCode(key);
    }

    /** A table of several sessions that was sorted by its counters has conflicts too, but also counters that come again. */
    boolean suspected() {
        int conflicts = rises > falls ? forwardConflicts : backwardConflicts;
        return conflicts >= 2 && Math.max(rises, falls) >= IN_ORDER * (rises + falls) && 4 * repeats < conflicts;
    }

    /** Takes each frame of a suspected device again, in any order. */
    void collect(Uplink uplink, long position) {
        if (4 * size == frames.length) {
            frames = Arrays.copyOf(frames, Math.max(64, 2 * frames.length));
        }
        frames[4 * size] = position;
        frames[4 * size + 1] = uplink.counter();
        frames[4 * size + 2] = uplink.timeMs();
        frames[4 * size++ + 3] = session(uplink.devAddr(), uplink.sessionKey());
    }

    /** Returns the new times of the misdated frames, by their position in the order of reading. */
    Map<Long, Long> corrections() {
        int direction = rises > falls ? 1 : -1;
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingLong(frame -> direction * frames[4 * frame]))
                .mapToInt(Integer::intValue)
                .toArray();
        Map<Long, Long> times = new HashMap<>();
        for (int from = 0, to = 1; from < size; to++) {
            if (to == size || !follows(order[to - 1], order[to])) {
                correct(Arrays.copyOfRange(order, from, to), times);
                from = to;
            }
        }
        return times;
    }

    private boolean follows(int before, int frame) {
        long step = counter(frame) - counter(before);
        return step >= 0 && step <= Frame.LONGEST_GAP && frames[4 * frame + 3] == frames[4 * before + 3];
    }

    private void correct(int[] run, Map<Long, Long> times) {
        int[] kept = longestRising(run);
        int first = run[kept[0]];
        int last = run[kept[kept.length - 1]];
        for (int i = 0, next = 0; i < run.length && counter(last) > counter(first); i++) {
            if (next < kept.length && kept[next] == i) {
                next++;
                continue;
            }
            boolean between = next > 0 && next < kept.length;
            int a = between ? run[kept[next - 1]] : first;
            int b = between ? run[kept[next]] : last;
            double share = (double) (counter(run[i]) - counter(a)) / (double) Math.max(1, counter(b) - counter(a));
            times.put(frames[4 * run[i]], timeMs(a) + Math.round(share * (double) (timeMs(b) - timeMs(a))));
        }
    }

    /** Returns the places of a longest subsequence whose times never fall, found by patience sorting. */
    private int[] longestRising(int[] run) {
        int[] tails = new int[run.length];
        int[] before = new int[run.length];
        int length = 0;
        for (int i = 0; i < run.length; i++) {
            int low = 0;
            for (int high = length; low < high; ) {
                int middle = (low + high) >>> 1;
                if (timeMs(run[tails[middle]]) <= timeMs(run[i])) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            before[i] = low == 0 ? -1 : tails[low - 1];
            tails[low] = i;
            length = Math.max(length, low + 1);
        }
        int[] kept = new int[length];
        for (int i = length - 1, at = tails[length - 1]; i >= 0; at = before[at]) {
            kept[i--] = at;
        }
        return kept;
    }

    private long counter(int frame) {
        return frames[4 * frame + 1];
    }

    private long timeMs(int frame) {
        return frames[4 * frame + 2];
    }
}
