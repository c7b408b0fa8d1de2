package org.loratwin.twin.frame;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of the latest numbers of a rising series have been seen. Its size is bounded, whatever the gaps. */
public final class NumberWindow {
    private static final int MAX_GAPS = 32;
    private static final int MAX_STEP_BACK = 1024;

    /** Each gap's first and last number, oldest first. As objects, gaps would be most of a device's heap. */
    private long[] bounds;

    private int gaps;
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
        bounds = new long[2 * state.gaps().size()];
        for (Gap gap : state.gaps()) {
            insert(gaps, gap.first(), gap.last());
        }
    }

    /** Returns a window in which only that number has been seen. */
    public static NumberWindow startingAt(long number) {
        return new NumberWindow(new State(number, number, List.of()));
    }

    public State state() {
        Gap[] list = new Gap[gaps];
        Arrays.setAll(list, this::gap);
        return new State(floor, highest, List.of(list));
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
        floor = Math.max(floor, number - MAX_STEP_BACK);
        if (skipped > 0) {
            insert(gaps, highest + 1, number - 1);
            forget();
        }
        highest = number;
        return skipped;
    }

    /** Goes on from a higher number, as if all up to it had been seen. */
    void skipTo(long number) {
        highest = number;
    }

    /** Returns whether a number is known to be missing. */
    boolean lacks(long number) {
        return remembers(number) && gapAround(number) >= 0;
    }

    /** Takes a gap for seen if that number lies in it, and returns its length; else 0. */
    long dropGapAround(long number) {
        int at = gapAround(number);
        if (at < 0) {
            return 0;
        }
        long length = gap(at).length();
        remove(at);
        return length;
    }

    private int gapAround(long number) {
        int at = gaps - 1;
        while (at >= 0 && gap(at).first() > number) {
            at--;
        }
        return at >= 0 && gap(at).last() >= number ? at : -1;
    }

    /** Sees an earlier number. Returns the gap that it lay in, or null if it was seen before or is forgotten. */
    public @Nullable Gap fill(long number) {
        int at = remembers(number) ? gapAround(number) : -1;
        if (at < 0) {
            return null;
        }
        Gap gap = gap(at);
        remove(at);
        if (number < gap.last()) {
            insert(at, number + 1, gap.last());
        }
        if (number > gap.first()) {
            insert(at, gap.first(), number - 1);
        }
        forget();
        return gap;
    }

    private void forget() {
        while (gaps > 0 && (gaps > MAX_GAPS || gap(0).last() < floor)) {
            floor = Math.max(floor, gap(0).last() + 1);
            remove(0);
        }
    }

    private Gap gap(int at) {
        return new Gap(bounds[2 * at], bounds[2 * at + 1]);
    }

    private void insert(int at, long first, long last) {
        if (2 * gaps == bounds.length) {
            bounds = Arrays.copyOf(bounds, bounds.length + 8);
        }
        System.arraycopy(bounds, 2 * at, bounds, 2 * at + 2, 2 * (gaps++ - at));
        bounds[2 * at] = first;
        bounds[2 * at + 1] = last;
    }

    private void remove(int at) {
        System.arraycopy(bounds, 2 * at + 2, bounds, 2 * at, 2 * (--gaps - at));
    }
}
