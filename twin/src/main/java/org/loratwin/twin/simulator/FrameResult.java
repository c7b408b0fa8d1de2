package org.loratwin.twin.simulator;

/** What became of a frame. */
public enum FrameResult {
    /** At least one gateway decoded it. */
    RECEIVED,
    /** It arrived below the sensitivity at every gateway. */
    FADED,
    /** Wherever it was strong enough, an overlapping frame was not weak enough. */
    COLLIDED,
    /** Every gateway that could have decoded it was sending. */
    GATEWAY_SENDING
}
