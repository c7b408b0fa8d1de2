package org.loratwin.twin.frame;

/**
 * How the frame tracker counted a frame.
 *
 * @param counter the frame's counter, which keeps rising through a 16-bit wrap
 * @param missed the frames missing just before it
 * @param blind those of them that were due in blind time
 */
public record CountedFrame(Kind kind, long counter, long missed, long blind, Anomaly anomaly) {
    /** The rows of the counting table. */
    public enum Kind {
        SESSION_START,
        NEXT,
        LATE,
        /** A frame that was missing from a session before the current one. */
        EARLIER_SESSION,
        DUPLICATE,
        STALE
    }

    /** What a well-behaved device would not have done. */
    public enum Anomaly {
        NONE,
        /** It has the counter and address of the frame before, but another payload. */
        SAME_COUNTER,
        /** The counter was restored from flash, beyond where it stood. The skipped counters were never used. */
        LEAP,
        /** More counters were skipped than the time allows. They count as lost, since nothing else explains them. */
        IMPOSSIBLE_GAP,
        /** It continues another series of counters than the frame before. */
        OTHER_SERIES
    }

    static CountedFrame of(Kind kind, long counter, long missed) {
        return new CountedFrame(kind, counter, missed, 0, Anomaly.NONE);
    }

    /** Returns whether the frame was not seen before, and so counts as received. */
    public boolean received() {
        return kind != Kind.DUPLICATE && kind != Kind.STALE;
    }

    /** Returns whether the frame is new, but older than the newest. */
    public boolean late() {
        return kind == Kind.LATE || kind == Kind.EARLIER_SESSION;
    }

    /** Returns whether the gap before the frame says nothing about r. */
    public boolean gapSetAside() {
        return missed > Frame.LONGEST_GAP || blind > 0 || anomaly == Anomaly.IMPOSSIBLE_GAP;
    }
}
