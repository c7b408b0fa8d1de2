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
public final class GapCounter implements FrameObserver {
    private final int largestR;
    private final int stride;

    /** Per device, element k counts the frames that were the k-th loss in a row; the last also takes the later ones. */
    private final long[] streaks;

    private final int[] streak;
    private long faded;

    /** Makes a counter that can answer for any r up to the largest. */
    public GapCounter(int devices, int largestR) {
        this.largestR = largestR;
        stride = largestR + 2;
        streaks = new long[Math.multiplyExact(devices, stride)];
        streak = new int[devices];
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // Arithmetic stands in for branches that no processor could predict.
    public void frame(int device, long index, double startSeconds, int channel, double powerMw, FrameResult result) {
        int ordinal = result.ordinal();
        int length = Math.min(streak[device] + 1, stride - 1) & (-ordinal >> 31);
        streak[device] = length;
        streaks[device * stride + length]++;
        faded += ordinal & 1;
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

    /** Returns the frames that arrived below the sensitivity. The other lost ones collided. */
    public long faded() {
        return faded;
    }

    /** Returns the measurements lost if each frame repeats r; with 0, the lost frames. */
    public long lost(int r) {
        return sum(device -> lost(device, r));
    }

    public long lost(int device, int r) {
        if (r > largestR) {
            throw new IllegalArgumentException("This tally counts up to r = " + largestR + ", not " + r);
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
        int base = device * stride;
        List<Long> gaps = new ArrayList<>();
        for (int length = 1; length <= longest && streaks[base + length] > 0; length++) {
            gaps.add(streaks[base + length] - (length < longest ? streaks[base + length + 1] : 0));
        }
        return new GapCounts(streaks[base], List.copyOf(gaps));
    }

    private long from(int device, int length) {
        long sum = 0;
        for (int k = length; k < stride; k++) {
            sum += streaks[device * stride + k];
        }
        return sum;
    }

    private long sum(IntToLongFunction perDevice) {
        return IntStream.range(0, devices()).mapToLong(perDevice).sum();
    }
}
