package org.loratwin.twin.frame;

/** What repeating past measurements mends. */
public final class Repeats {
    private Repeats() {}

    /** Returns the measurements that a gap of that many frames loses: all of theirs but the r that the next frame repeats. */
    public static long lostInGap(long frames, int r, int newPerFrame) {
        return Math.max(0, frames * newPerFrame - r);
    }
}
