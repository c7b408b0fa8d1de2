package org.loratwin.twin.simulator;

import java.util.Arrays;

/** The frames of one stretch of time, column by column, in the order in which they were added. */
final class FramesOnAir {
    int size;
    int[] device = new int[0];
    long[] index = new long[0];
    double[] start = new double[0];
    double[] end = new double[0];
    int[] channel = new int[0];
    double[] powerMw = new double[0];

    /** Makes room for that many more frames. */
    void reserve(int frames) {
        if (size + frames > device.length) {
            int capacity = size + frames + (size + frames) / 8;
            device = Arrays.copyOf(device, capacity);
            index = Arrays.copyOf(index, capacity);
            start = Arrays.copyOf(start, capacity);
            end = Arrays.copyOf(end, capacity);
            channel = Arrays.copyOf(channel, capacity);
            powerMw = Arrays.copyOf(powerMw, capacity);
        }
    }

    void move(int from, int to) {
        device[to] = device[from];
        index[to] = index[from];
        start[to] = start[from];
        end[to] = end[from];
        channel[to] = channel[from];
        powerMw[to] = powerMw[from];
    }
}
