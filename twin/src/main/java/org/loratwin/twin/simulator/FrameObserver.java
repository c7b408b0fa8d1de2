package org.loratwin.twin.simulator;

/** Takes simulated frames one by one, each with its power at the best gateway. */
public interface FrameObserver extends BatchObserver {
    /**
     * Takes one frame.
     *
     * @param device the sender's place in its deployment
     * @param index the frame's number, from 0
     * @param powerMw the received power; 10·log10 of it is dBm
     */
    void frame(int device, long index, double startSeconds, int channel, double powerMw, FrameResult result);

    @Override
    default void frames(FramesOnAir air, int device, long firstIndex, int from, int to) {
        for (int i = from; i < to; i++) {
            frame(device, firstIndex + i - from, air.start[i], air.channel[i], air.bestPowerMw(i), air.result(i));
        }
    }
}
