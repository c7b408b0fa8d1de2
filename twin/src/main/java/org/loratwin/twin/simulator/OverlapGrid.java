package org.loratwin.twin.simulator;

import java.util.Arrays;

/**
 * Finds the frames that overlap, with no sorting. Overlaps are the same at every gateway, so they are found once.
 *
 * <p>Each channel's time is cut into buckets at least one airtime wide, and each bucket is a linked list. A frame can
 * only overlap those of its own bucket and the two beside it, so each is paired with the rest of its own list and with
 * the next list. All pairs take one step along their lists at a time. Those that go on are picked out through a mask of
 * 64 bits, which needs no branch that depends on the data, and no store whose address does.
 */
final class OverlapGrid {

    /** At a low load, more buckets would cost more to clear than they save. Chosen by judgement. */
    private static final int BUCKETS_PER_FRAME = 4;

    /** Pairs grow with the square of the load. Beyond this, it is cheaper for each frame to stop at its first collision. Chosen by judgement. */
    private static final int MOST_CANDIDATES_PER_FRAME = 6;

    private static final int NONE = -1;

    /** By bucket, the frame that was added last. */
    private int[] head = new int[0];

    // By frame: its bucket, the frame that was added to it before, and the head of the following bucket.
    private int[] bucket = new int[0];
    private int[] next = new int[0];
    private int[] following = new int[0];

    // The pairs of frames that may overlap. The second is NONE where its list has ended.
    private int[] first = new int[0];
    private int[] second = new int[0];

    /** Notes the collisions among frames that all start between those times, and last no longer than the longest. */
    void collide(
            FramesOnAir air, GatewayReceivers receivers, double from, double to, int channels, double longestSeconds) {
        int size = air.size;
        if (next.length < size + Long.SIZE) {
            bucket = new int[air.start.length + Long.SIZE];
            next = new int[bucket.length];
            following = new int[bucket.length];
            first = new int[2 * bucket.length];
            second = new int[first.length];
        }
        Arrays.fill(air.collided, 0, size, 0);
        fillBuckets(air, from, to, channels, longestSeconds);
        for (int i = 0; i < size; i++) {
            following[i] = head[bucket[i] + 1];
        }
        long budget = (long) MOST_CANDIDATES_PER_FRAME * size;
        for (int pairs = addPairs(following, size, addPairs(next, size, 0)); pairs > 0; pairs = dropEnded(pairs)) {
            budget -= pairs;
            if (budget < 0) {
                collideOneByOne(air, receivers);
                return;
            }
            for (int pair = 0; pair < pairs; pair++) {
                int a = first[pair];
                int b = second[pair];
                second[pair] = next[b];
                receivers.collide(air, a, b, receivers.overlap(air, a, b));
            }
        }
    }

    private void fillBuckets(FramesOnAir air, double from, double to, int channels, double longestSeconds) {
        double perSecond = Math.min(1 / longestSeconds, (double) BUCKETS_PER_FRAME * air.size / channels / (to - from));
        // Empty buckets at both ends keep the channels apart.
        int perChannel = (int) ((to - from) * perSecond) + 4;
        if (head.length < perChannel * channels) {
            head = new int[perChannel * channels + perChannel * channels / 8];
        }
        Arrays.fill(head, 0, perChannel * channels, NONE);
        for (int i = 0; i < air.size; i++) {
            bucket[i] = air.channel[i] * perChannel + 1 + (int) ((air.start[i] - from) * perSecond);
        }
        for (int i = 0; i < air.size; i++) {
            int own = bucket[i];
            next[i] = head[own];
            head[own] = i;
        }
    }

    /** Appends a pair for each frame that has a partner, and returns how many pairs there are then. */
    private int addPairs(int[] partners, int size, int pairs) {
        for (int block = 0; block < size; block += Long.SIZE) {
            for (long rest = notNone(partners, block, size); rest != 0; rest &= rest - 1) {
                int frame = block + Long.numberOfTrailingZeros(rest);
                first[pairs] = frame;
                second[pairs++] = partners[frame];
            }
        }
        return pairs;
    }

    /** Returns which of up to 64 elements from that place on are frames, as bits. */
    private static long notNone(int[] frames, int from, int size) {
        long none = 0;
        // Eight at a time do not wait for each other. What they read past the end is masked out.
        for (int k = from + Long.SIZE - 8; k >= from; k -= 8) {
            none = (none << 8) | (fourSigns(frames, k + 4) << 4) | fourSigns(frames, k);
        }
        return ~none & (-1L >>> Math.max(0, from + Long.SIZE - size));
    }

    private static int fourSigns(int[] frames, int from) {
        return (frames[from] >>> 31)
                + 2 * (frames[from + 1] >>> 31)
                + 4 * (frames[from + 2] >>> 31)
                + 8 * (frames[from + 3] >>> 31);
    }

    /** Closes up the pairs whose lists have not ended, and returns how many they are. */
    private int dropEnded(int pairs) {
        int kept = 0;
        for (int block = 0; block < pairs; block += Long.SIZE) {
            for (long rest = notNone(second, block, pairs); rest != 0; rest &= rest - 1) {
                int pair = block + Long.numberOfTrailingZeros(rest);
                first[kept] = first[pair];
                second[kept++] = second[pair];
            }
        }
        return kept;
    }

    private void collideOneByOne(FramesOnAir air, GatewayReceivers receivers) {
        for (int gateway = 0; gateway < air.gateways(); gateway++) {
            double[] powerMw = air.powerMw[gateway];
            for (int i = 0; i < air.size; i++) {
                if (((air.audible[i] & ~air.collided[i]) >>> gateway & 1) != 0) {
                    boolean destroyed = destroyedIn(bucket[i], air, receivers, powerMw, i)
                            || destroyedIn(bucket[i] - 1, air, receivers, powerMw, i)
                            || destroyedIn(bucket[i] + 1, air, receivers, powerMw, i);
                    air.collided[i] |= destroyed ? 1 << gateway : 0;
                }
            }
        }
    }

    private boolean destroyedIn(int list, FramesOnAir air, GatewayReceivers receivers, double[] powerMw, int frame) {
        for (int other = head[list]; other != NONE; other = next[other]) {
            if (other != frame
                    && (receivers.overlap(air, frame, other) & receivers.destroyed(powerMw[frame], powerMw[other]))
                            != 0) {
                return true;
            }
        }
        return false;
    }
}
