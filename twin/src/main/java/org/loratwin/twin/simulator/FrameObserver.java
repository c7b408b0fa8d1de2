package org.loratwin.twin.simulator;

/** Hears the result of every frame. One device's frames come in order, but those of different devices in any order. */
@FunctionalInterface
public interface FrameObserver {
    /**
     * Takes one frame.
     *
     * @param device the sender's place in its deployment
     * @param index the frame's number, from 0
     * @param powerMw the received power; 10·log10 of it is dBm
     */
    void frame(int device, long index, double startSeconds, int channel, double powerMw, FrameResult result);
}
