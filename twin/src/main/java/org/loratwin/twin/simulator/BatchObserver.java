package org.loratwin.twin.simulator;

/** Takes simulated frames, a few of one sender at a time. A sender's frames come in order, but senders in any order. */
@FunctionalInterface
public interface BatchObserver {
    /**
     * Takes the frames at the places from {@code from} to before {@code to}, which are valid only during the call.
     *
     * @param device the sender's place in its deployment
     * @param firstIndex the number of the first of them among the sender's frames, from 0
     */
    void frames(FramesOnAir air, int device, long firstIndex, int from, int to);
}
