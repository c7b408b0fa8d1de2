package org.loratwin.twin.simulator;

import java.util.Arrays;

/** The frames of one stretch of time, column by column, in the order in which they were added. */
final class Air {
    private static final int FIRST_CAPACITY = 256;

    int size;
    int[] device = new int[FIRST_CAPACITY];
    long[] index = new long[FIRST_CAPACITY];
    double[] start = new double[FIRST_CAPACITY];
    double[] end = new double[FIRST_CAPACITY];
    int[] channel = new int[FIRST_CAPACITY];
    double[] powerMw = new double[FIRST_CAPACITY];

    void add(int sender, long number, double startSeconds, double endSeconds, int onChannel, double receivedMw) {
        int i = size++;
        if (i == device.length) {
            grow();
        }
        device[i] = sender;
        index[i] = number;
        start[i] = startSeconds;
        end[i] = endSeconds;
        channel[i] = onChannel;
        powerMw[i] = receivedMw;
    }

    /** Drops the frames that have ended by that time. */
    void dropEndedBy(double seconds) {
        int count = size;
        size = 0;
        for (int i = 0; i < count; i++) {
            if (end[i] > seconds) {
                add(device[i], index[i], start[i], end[i], channel[i], powerMw[i]);
            }
        }
    }

    private void grow() {
        int capacity = 2 * device.length;
        device = Arrays.copyOf(device, capacity);
        index = Arrays.copyOf(index, capacity);
        start = Arrays.copyOf(start, capacity);
        end = Arrays.copyOf(end, capacity);
        channel = Arrays.copyOf(channel, capacity);
        powerMw = Arrays.copyOf(powerMw, capacity);
    }
}
