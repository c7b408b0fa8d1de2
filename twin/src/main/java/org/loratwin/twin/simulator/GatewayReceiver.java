package org.loratwin.twin.simulator;

import java.util.Arrays;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;

/**
 * Decides the fates of the frames on air.
 *
 * <p>The channels are laid end to end on one axis, far enough apart that no frame reaches the next. Frames are spread
 * almost evenly along it, so a counting sort leaves next to nothing for an insertion sort to do. Each frame then looks
 * at its neighbours until one destroys it, which keeps the cost per frame nearly flat at any load.
 * The nearest two on each side are tested without a branch: places are kept as bits, as {@link CaptureRules} keeps powers.
 */
final class GatewayReceiver {
    private static final int BUCKETS_PER_FRAME = 2;

    /** The silent slots before and after the sorted frames. */
    private static final int PADDING = 3;

    private final CaptureRules capture;
    private final double harmlessSeconds;

    private int[] bucketEnds = new int[0];
    private int[] bucket = new int[0];

    /** The slots that a first pass without branches leaves for a closer look. */
    private int[] doubtful = new int[0];

    private byte[] fates = new byte[0];

    // By slot, in the order of the axis.
    private int[] frame = new int[0];
    private long[] place = new long[0];
    private long[] exposedUntil = new long[0];
    private long[] power = new long[0];

    GatewayReceiver(Modulation modulation, Receiver receiver) {
        capture = new CaptureRules(receiver);
        harmlessSeconds = Receiver.harmlessOverlapMs(modulation) / 1000;
    }

    /** Judges frames that all start between those two times, and last no longer than the longest airtime. */
    void judge(FramesOnAir air, double from, double to, int channels, double longestSeconds) {
        if (fates.length < air.size) {
            int capacity = air.size + air.size / 8;
            bucketEnds = new int[BUCKETS_PER_FRAME * capacity + 1];
            bucket = new int[capacity];
            doubtful = new int[capacity];
            fates = new byte[capacity];
            frame = new int[capacity + 2 * PADDING];
            place = new long[frame.length];
            exposedUntil = new long[frame.length];
            power = new long[frame.length];
        }
        // The axis begins early enough that a place less an airtime is still positive.
        double origin = from - 2 * longestSeconds;
        double channelSpan = to - origin;
        fillBuckets(air, origin, channelSpan, channels);
        scatter(air, origin, channelSpan);
        finishSorting(air.size);
        gather(air);
        compare(air.size, Math.max(0, longestSeconds - harmlessSeconds));
    }

    FrameResult fate(int i) {
        return CaptureRules.fate(fates[i]);
    }

    private void fillBuckets(FramesOnAir air, double origin, double channelSpan, int channels) {
        int buckets = BUCKETS_PER_FRAME * air.size + 1;
        double scale = (buckets - 1) / (channelSpan * channels);
        Arrays.fill(bucketEnds, 0, buckets, 0);
        for (int i = 0; i < air.size; i++) {
            int b = (int) ((air.channel[i] * channelSpan + (air.start[i] - origin)) * scale);
            bucket[i] = b;
            bucketEnds[b]++;
        }
        int sum = PADDING;
        for (int b = 0; b < buckets; b++) {
            sum += bucketEnds[b];
            bucketEnds[b] = sum;
        }
    }

    private void scatter(FramesOnAir air, double origin, double channelSpan) {
        for (int i = 0; i < air.size; i++) {
            int slot = --bucketEnds[bucket[i]];
            place[slot] = bits(air.channel[i] * channelSpan + (air.start[i] - origin));
            frame[slot] = i;
        }
        Arrays.fill(place, PADDING + air.size, 2 * PADDING + air.size, Long.MAX_VALUE);
    }

    private void finishSorting(int size) {
        for (int slot = PADDING; slot < PADDING + size; slot++) {
            long key = place[slot];
            if (key < place[slot - 1]) {
                int moved = frame[slot];
                int to = slot;
                do {
                    place[to] = place[to - 1];
                    frame[to] = frame[to - 1];
                    to--;
                } while (key < place[to - 1]);
                place[to] = key;
                frame[to] = moved;
            }
        }
    }

    private void gather(FramesOnAir air) {
        for (int slot = PADDING; slot < PADDING + air.size; slot++) {
            int i = frame[slot];
            power[slot] = capture.heard(air.powerMw[i]);
            exposedUntil[slot] =
                    bits(Double.longBitsToDouble(place[slot]) + (air.end[i] - air.start[i] - harmlessSeconds));
        }
    }

    private void compare(int size, double reach) {
        int doubts = 0;
        for (int slot = PADDING; slot < PADDING + size; slot++) {
            long start = place[slot];
            long end = exposedUntil[slot];
            long tolerated = capture.tolerated(power[slot]);
            long hit = ((place[slot + 1] - end) & (tolerated - power[slot + 1]))
                    | ((place[slot + 2] - end) & (tolerated - power[slot + 2]))
                    | ((start - exposedUntil[slot - 1]) & (tolerated - power[slot - 1]))
                    | ((start - exposedUntil[slot - 2]) & (tolerated - power[slot - 2]));
            long earliest = bits(Double.longBitsToDouble(start) - reach);
            long crowded = (place[slot + PADDING] - end) | (earliest - place[slot - PADDING]);
            fates[frame[slot]] = CaptureRules.verdict(power[slot], hit);
            doubtful[doubts] = slot;
            doubts += (int) ((crowded & ~hit) >>> 63);
        }
        for (int k = 0; k < doubts; k++) {
            if (hitFromAfar(doubtful[k], reach)) {
                fates[frame[doubtful[k]]] = CaptureRules.verdict(power[doubtful[k]], -1);
            }
        }
    }

    private boolean hitFromAfar(int slot, double reach) {
        long tolerated = capture.tolerated(power[slot]);
        long earliest = bits(Double.longBitsToDouble(place[slot]) - reach);
        for (int later = slot + PADDING; place[later] < exposedUntil[slot]; later++) {
            if (power[later] > tolerated) {
                return true;
            }
        }
        for (int earlier = slot - PADDING; place[earlier] > earliest; earlier--) {
            if (power[earlier] > tolerated && exposedUntil[earlier] > place[slot]) {
                return true;
            }
        }
        return false;
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }
}
