package org.loratwin.twin.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;

/**
 * Counts each device's runs of lost frames. A measurement is lost where r + 1 frames in a row are, so one counter serves
 * every r whose frames have the simulated airtime.
 */
public final class GapCounter implements BatchObserver {
    /** A block of frames is counted at once, as the bits of a long. */
    private static final int BLOCK_FRAMES = Long.SIZE - 1;

    private final int largestR;
    private final int stride;

    /** Per device, element k counts the frames that ended k or more losses in a row; element 0 counts all. */
    private final long[] streaks;

    private final int[] streak;
    private long faded;
    private long missed;

    /** Makes a counter that can answer for any r up to the largest. */
    public GapCounter(int devices, int largestR) {
        this.largestR = largestR;
        stride = largestR + 2;
        streaks = new long[Math.multiplyExact(devices, stride)];
        streak = new int[devices];
    }

    @Override
    public void frames(FramesOnAir air, int device, long firstIndex, int from, int to) {
        for (int block = from; block < to; block += BLOCK_FRAMES) {
            int count = Math.min(BLOCK_FRAMES, to - block);
            // Arithmetic stands in for branches that no processor could predict.
            long received = 0;
            int audible = 0;
            for (int i = block + count - 1; i >= block; i--) {
                received = 2 * received + isAny(air.decoding(i));
                audible += isAny(air.audible[i]);
            }
            faded += count - audible;
            add(device, received, count);
        }
        for (int i = from; air.gatewaysSend && i < to; i++) {
            missed += isAny(air.audible[i] & ~air.collided[i]) - isAny(air.decoding(i));
        }
    }

    /** Counts that many frames, of which bit i tells whether the i-th was received. */
    private void add(int device, long received, int count) {
        long lost = ~received & ((1L << count) - 1);
        int before = streak[device];
        streaks[device * stride] += count;
        long ending = lost;
        for (int length = 1; ending != 0 && length < stride; length++) {
            streaks[device * stride + length] += Long.bitCount(ending);
            ending = lost & (2 * ending + ((length - 1 - before) >>> 31));
        }
        int last = received == 0 ? before + count : Long.numberOfLeadingZeros(received) - (Long.SIZE - count);
        streak[device] = Math.min(last, stride);
    }

    /** Returns 1 if a set of gateways has a member, else 0. */
    private static int isAny(int gateways) {
        return (gateways | -gateways) >>> 31;
    }

    public int devices() {
        return streak.length;
    }

    public long frames() {
        return sum(device -> from(device, 0));
    }

    public long frames(int device) {
        return from(device, 0);
    }

    /** Returns the frames that arrived below the sensitivity at every gateway. */
    public long faded() {
        return faded;
    }

    /** Returns the frames that were lost only because a gateway was sending. */
    public long missed() {
        return missed;
    }

    /** Returns the measurements lost if each frame repeats r; with 0, the lost frames. */
    public long lost(int r) {
        return sum(device -> lost(device, r));
    }

    public long lost(int device, int r) {
        if (r > largestR) {
            throw new IllegalArgumentException("This counter counts up to r = " + largestR + ", not " + r);
        }
        return from(device, r + 1);
    }

    /** Returns the measurements whose r + 1 frames were all simulated. */
    public long measurements(int r) {
        return sum(device -> Math.max(0, frames(device) - r));
    }

    /** Returns the counted MLR; with r = 0, the frame loss. */
    public double mlr(int r) {
        return (double) lost(r) / Math.max(1, measurements(r));
    }

    /** Returns a device's gaps. A gap beyond the largest r, or beyond an outage's length, counts as one of that length. */
    public GapCounts gaps(int device) {
        int longest = Math.min(largestR, Frame.LONGEST_GAP);
        List<Long> gaps = new ArrayList<>();
        for (int length = 1; length <= longest && from(device, length) > 0; length++) {
            gaps.add(gapsFrom(device, length) - (length < longest ? gapsFrom(device, length + 1) : 0));
        }
        return new GapCounts(frames(device) - from(device, 1), List.copyOf(gaps));
    }

    /** Returns the gaps of at least that length. */
    private long gapsFrom(int device, int length) {
        return from(device, length) - from(device, length + 1);
    }

    private long from(int device, int length) {
        return streaks[device * stride + length];
    }

    private long sum(IntToLongFunction perDevice) {
        return IntStream.range(0, devices()).mapToLong(perDevice).sum();
    }
}
