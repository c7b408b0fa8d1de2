package org.loratwin.twin.simulator;

import java.util.Arrays;

/** The frames of one stretch of time, column by column. A frame is known by its place, and a gateway by its number. */
public final class FramesOnAir {
    int size;
    double[] start = new double[0];
    double[] end = new double[0];
    int[] channel = new int[0];

    /** By gateway and place; 0 where the sender has no link. */
    double[][] powerMw = new double[0][];

    // Sets of gateways, as bits: where a frame is above the sensitivity, where it collides, and which were sending.
    int[] audible = new int[0];
    int[] collided = new int[0];
    int[] missed = new int[0];

    /** Whether any gateway sends; if not, {@link #missed} is all empty. */
    boolean gatewaysSend;

    FramesOnAir() {}

    void clear(int gateways) {
        size = 0;
        if (gateways != powerMw.length) {
            powerMw = new double[gateways][start.length];
        }
        for (double[] atGateway : powerMw) {
            Arrays.fill(atGateway, 0);
        }
        Arrays.fill(missed, 0);
    }

    public int gateways() {
        return powerMw.length;
    }

    public double startSeconds(int frame) {
        return start[frame];
    }

    public int channel(int frame) {
        return channel[frame];
    }

    public double powerMw(int frame, int gateway) {
        return powerMw[gateway][frame];
    }

    /** Returns whether the frame reached a gateway above its sensitivity. */
    public boolean audibleAt(int frame, int gateway) {
        return (audible[frame] >>> gateway & 1) != 0;
    }

    public boolean decodedAt(int frame, int gateway) {
        return (decoding(frame) >>> gateway & 1) != 0;
    }

    public FrameResult result(int frame) {
        if (decoding(frame) != 0) {
            return FrameResult.RECEIVED;
        }
        if (audible[frame] == 0) {
            return FrameResult.FADED;
        }
        return (audible[frame] & ~collided[frame]) == 0 ? FrameResult.COLLIDED : FrameResult.GATEWAY_SENDING;
    }

    /** Returns the set of gateways that decoded the frame. */
    int decoding(int frame) {
        return audible[frame] & ~(collided[frame] | missed[frame]);
    }

    /** Returns the greatest power at a gateway that decoded the frame, or at any if none did. */
    double bestPowerMw(int frame) {
        double best = 0;
        for (int gateway = 0; gateway < powerMw.length; gateway++) {
            if (decoding(frame) == 0 || decodedAt(frame, gateway)) {
                best = Math.max(best, powerMw[gateway][frame]);
            }
        }
        return best;
    }

    /** Makes room for that many more frames. */
    void reserve(int frames) {
        if (size + frames > start.length) {
            int capacity = size + frames + (size + frames) / 8;
            start = Arrays.copyOf(start, capacity);
            end = Arrays.copyOf(end, capacity);
            channel = Arrays.copyOf(channel, capacity);
            Arrays.setAll(powerMw, gateway -> Arrays.copyOf(powerMw[gateway], capacity));
            audible = new int[capacity];
            collided = new int[capacity];
            missed = new int[capacity];
        }
    }

    void move(int from, int to) {
        start[to] = start[from];
        end[to] = end[from];
        channel[to] = channel[from];
        for (double[] atGateway : powerMw) {
            atGateway[to] = atGateway[from];
        }
    }

    /** Drops the frames from that place on. */
    void truncate(int frames) {
        // With one gateway every sender has a link to it, and overwrites what is there.
        for (int gateway = 0; powerMw.length > 1 && gateway < powerMw.length; gateway++) {
            Arrays.fill(powerMw[gateway], frames, size, 0);
        }
        size = frames;
    }
}
