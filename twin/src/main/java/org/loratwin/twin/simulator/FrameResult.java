package org.loratwin.twin.simulator;

/** What became of a frame. */
public enum FrameResult {
    RECEIVED,
    /** It arrived below the sensitivity. */
    FADED,
    /** It was strong enough, but an overlapping frame was not weak enough. */
    COLLIDED
}
