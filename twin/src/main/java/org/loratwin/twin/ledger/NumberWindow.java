package org.loratwin.twin.ledger;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of the latest numbers of a rising series have been seen. Its size is bounded, whatever the gaps. */
public final class NumberWindow {
    private static final int MAX_GAPS = 32;
    private static final int MAX_STEP_BACK = 1024;

    private final List<Gap> gaps;
    private long floor;
    private long highest;

    /** Missing numbers, both ends included. */
    public record Gap(long first, long last) {
        public long length() {
            return last - first + 1;
        }
    }

    /** Nothing is known of the numbers below {@code floor}. */
    public record State(long floor, long highest, List<Gap> gaps) {}

    public NumberWindow(State state) {
        floor = state.floor();
        highest = state.highest();
        gaps = new ArrayList<>(state.gaps());
    }

    /** Returns a window in which only that number has been seen. */
    public static NumberWindow startingAt(long number) {
        return new NumberWindow(new State(number, number, List.of()));
    }

    public State state() {
        return new State(floor, highest, List.copyOf(gaps));
    }

    public long highest() {
        return highest;
    }

    /** Returns whether it is still known if that number was seen. */
    public boolean remembers(long number) {
        return number >= floor;
    }

    /** Sees a new highest number, and returns how many it skipped. */
    public long advance(long number) {
        long skipped = number - highest - 1;
        if (skipped > 0) {
            gaps.add(new Gap(highest + 1, number - 1));
        }
        highest = number;
        floor = Math.max(floor, highest - MAX_STEP_BACK);
        forget();
        return skipped;
    }

    /** Sees an earlier number. Returns the gap that it lay in, or null if it was seen before or is forgotten. */
    public @Nullable Gap fill(long number) {
        for (int i = gaps.size() - 1; i >= 0 && remembers(number) && gaps.get(i).last() >= number; i--) {
            Gap gap = gaps.get(i);
            if (gap.first() <= number) {
                gaps.remove(i);
                if (number < gap.last()) {
                    gaps.add(i, new Gap(number + 1, gap.last()));
                }
                if (number > gap.first()) {
                    gaps.add(i, new Gap(gap.first(), number - 1));
                }
                forget();
                return gap;
            }
        }
        return null;
    }

    private void forget() {
        while (!gaps.isEmpty() && (gaps.size() > MAX_GAPS || gaps.get(0).last() < floor)) {
            floor = Math.max(floor, gaps.remove(0).last() + 1);
        }
    }
}
