package org.loratwin.twin.frame;

/**
 * How the frame tracker counted a frame.
 *
 * @param counter the frame's counter, which keeps rising through a 16-bit wrap
 * @param missed the frames missing just before it
 */
public record CountedFrame(Kind kind, long counter, long missed) {
    /** The rows of the counting table. */
    public enum Kind {
        SESSION_START,
        NEXT,
        LATE,
        DUPLICATE,
        STALE
    }

    /** Returns whether the frame was not seen before, and so counts as received. */
    public boolean received() {
        return kind != Kind.DUPLICATE && kind != Kind.STALE;
    }
}
