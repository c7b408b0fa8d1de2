package org.loratwin.twin.history;

import java.util.ArrayList;
import java.util.List;

/** The longest runs of missed frames, in time order. */
final class LongestRuns {
    /** Shorter runs are everyday loss, and their times say little. */
    private static final int MIN_FRAMES = 3;

    private static final int NUMBERS_PER_RUN = 3;

    private final int capacity;
    private final List<MissedRun> runs = new ArrayList<>(0);

    LongestRuns(int capacity, byte[] packed) {
        this.capacity = capacity;
        long[] numbers = PackedNumbers.unpack(packed);
        long toMs = 0;
        for (int i = 0; i + NUMBERS_PER_RUN <= numbers.length; i += NUMBERS_PER_RUN) {
            long fromMs = toMs + numbers[i];
            toMs = fromMs + numbers[i + 1];
            runs.add(new MissedRun(fromMs, toMs, numbers[i + 2]));
        }
    }

    byte[] packed() {
        return runs.isEmpty() ? PackedNumbers.NONE : PackedNumbers.pack(NUMBERS_PER_RUN * runs.size(), this::number);
    }

    private long number(int index) {
        int at = index / NUMBERS_PER_RUN;
        MissedRun run = runs.get(at);
        return switch (index % NUMBERS_PER_RUN) {
            case 0 -> run.fromMs() - (at == 0 ? 0 : runs.get(at - 1).toMs());
            case 1 -> run.lengthMs();
            default -> run.frames();
        };
    }

    List<MissedRun> list() {
        return List.copyOf(runs);
    }

    void add(long fromMs, long toMs, long frames) {
        insert(runs.size(), fromMs, toMs, frames);
    }

    /** Cuts the run in which a late frame was sent, if there is one, in two. */
    void split(long timeMs) {
        for (int i = 0; i < runs.size(); i++) {
            MissedRun run = runs.get(i);
            if (run.fromMs() < timeMs && timeMs < run.toMs()) {
                double position = (double) (timeMs - run.fromMs()) / run.lengthMs();
                long before = Math.max(0, Math.min(run.frames(), Math.round(position * (run.frames() + 1))) - 1);
                runs.remove(i);
                insert(i, timeMs, run.toMs(), run.frames() - 1 - before);
                insert(i, run.fromMs(), timeMs, before);
                return;
            }
        }
    }

    void forgetBefore(long timeMs) {
        runs.removeIf(run -> run.toMs() < timeMs);
    }

    private void insert(int at, long fromMs, long toMs, long frames) {
        if (frames < MIN_FRAMES || toMs <= fromMs) {
            return;
        }
        runs.add(at, new MissedRun(fromMs, toMs, frames));
        if (runs.size() > capacity) {
            int shortest = 0;
            for (int i = 1; i < runs.size(); i++) {
                shortest = runs.get(i).frames() < runs.get(shortest).frames() ? i : shortest;
            }
            runs.remove(shortest);
        }
    }
}
