package org.loratwin.twin.frame;

/** The times when loratwin or its source was down, and nothing was queued. Frames due then are no radio loss. */
public interface BlindTime {
    BlindTime NONE = (fromMs, toMs) -> 0;

    /** Returns how much of the time between two frames was blind. */
    long overlapMs(long fromMs, long toMs);
}
