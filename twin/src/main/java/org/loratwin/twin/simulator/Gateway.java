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
 */
final class Gateway {
    private static final Fate[] FATES = Fate.values();
    private static final int BUCKETS_PER_FRAME = 2;

    private final double sensitivityMw;
    private final double captureShare;
    private final double harmlessSeconds;

    private int[] bucketEnds = new int[0];
    private int[] bucket = new int[0];
    private double[] place = new double[0];
    private int[] frame = new int[0];
    private byte[] fates = new byte[0];

    Gateway(Modulation modulation, Receiver receiver) {
        sensitivityMw = Math.pow(10, receiver.sensitivityDbm() / 10);
        captureShare = 1 / receiver.captureRatio();
        harmlessSeconds = Receiver.harmlessOverlapMs(modulation) / 1000;
    }

    /** Judges frames that all start between those two times, and last no longer than the longest airtime. */
    void judge(Air air, double from, double to, int channels, double longestSeconds) {
        if (fates.length < air.size || place.length == 0) {
            int capacity = air.device.length;
            bucketEnds = new int[BUCKETS_PER_FRAME * capacity + 2];
            bucket = new int[capacity];
            place = new double[capacity + 2];
            frame = new int[capacity + 2];
            fates = new byte[capacity];
        }
        sort(air, from, to - from + 2 * longestSeconds, channels);
        compare(air, longestSeconds - harmlessSeconds);
    }

    Fate fate(int i) {
        return FATES[fates[i]];
    }

    /** Fills elements 1 to size of place and frame, between two sentinels. */
    private void sort(Air air, double from, double channelSpan, int channels) {
        int size = air.size;
        int buckets = BUCKETS_PER_FRAME * size + 1;
        double scale = (buckets - 1) / (channelSpan * channels);
        Arrays.fill(bucketEnds, 0, buckets, 0);
        for (int i = 0; i < size; i++) {
            int b = (int) ((air.channel[i] * channelSpan + (air.start[i] - from)) * scale);
            bucket[i] = b;
            bucketEnds[b]++;
        }
        int sum = 0;
        for (int b = 0; b < buckets; b++) {
            sum += bucketEnds[b];
            bucketEnds[b] = sum;
        }
        for (int i = 0; i < size; i++) {
            int slot = bucketEnds[bucket[i]]--;
            place[slot] = air.channel[i] * channelSpan + (air.start[i] - from);
            frame[slot] = i;
        }
        place[0] = Double.NEGATIVE_INFINITY;
        place[size + 1] = Double.POSITIVE_INFINITY;
        for (int slot = 2; slot <= size; slot++) {
            if (place[slot] < place[slot - 1]) {
                insert(slot);
            }
        }
    }

    private void insert(int slot) {
        double key = place[slot];
        int moved = frame[slot];
        int to = slot;
        for (; place[to - 1] > key; to--) {
            place[to] = place[to - 1];
            frame[to] = frame[to - 1];
        }
        place[to] = key;
        frame[to] = moved;
    }

    @SuppressWarnings("EnumOrdinal") // A byte is cheaper to store than a reference.
    private void compare(Air air, double reach) {
        for (int slot = 1; slot <= air.size; slot++) {
            int i = frame[slot];
            Fate fate = air.powerMw[i] < sensitivityMw
                    ? Fate.FADED
                    : destroyed(air, slot, reach) ? Fate.COLLIDED : Fate.RECEIVED;
            fates[i] = (byte) fate.ordinal();
        }
    }

    private boolean destroyed(Air air, int slot, double reach) {
        int i = frame[slot];
        double tolerated = air.powerMw[i] * captureShare;
        double exposedUntil = place[slot] + (air.end[i] - air.start[i]) - harmlessSeconds;
        for (int later = slot + 1; place[later] < exposedUntil; later++) {
            double power = air.powerMw[frame[later]];
            if (power > tolerated && power >= sensitivityMw) {
                return true;
            }
        }
        for (int earlier = slot - 1; place[earlier] > place[slot] - reach; earlier--) {
            int j = frame[earlier];
            double power = air.powerMw[j];
            if (power > tolerated && power >= sensitivityMw && air.end[j] - harmlessSeconds > air.start[i]) {
                return true;
            }
        }
        return false;
    }
}
