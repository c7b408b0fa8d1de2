package org.loratwin.twin.frame;

import java.util.Arrays;
import java.util.List;

/** Hashes of the payloads of a session's latest counters. A copy of a frame has the same payload; a new frame seldom. */
final class PayloadDigests {
    private static final int SLOTS = 16;
    private static final short UNKNOWN = 0;

    private final short[] digests = new short[SLOTS];

    PayloadDigests(List<Integer> stored) {
        for (int i = 0; i < Math.min(SLOTS, stored.size()); i++) {
            digests[i] = stored.get(i).shortValue();
        }
    }

    List<Integer> list() {
        Integer[] list = new Integer[SLOTS];
        Arrays.setAll(list, i -> (int) digests[i]);
        return List.of(list);
    }

    void clear() {
        Arrays.fill(digests, UNKNOWN);
    }

    /** Notes the newest frame, which follows that many missing ones. */
    void advance(long counter, long missed, Uplink uplink) {
        for (long back = Math.min(missed, SLOTS - 1); back > 0; back--) {
            digests[slot(counter - back)] = UNKNOWN;
        }
        digests[slot(counter)] = digest(uplink);
    }

    /** Returns whether the frame that was seen with this counter is known to have had another payload. */
    boolean differs(long counter, long highest, Uplink uplink) {
        short digest = digest(uplink);
        return highest - counter < SLOTS
                && digest != UNKNOWN
                && digests[slot(counter)] != UNKNOWN
                && digests[slot(counter)] != digest;
    }

    /** Returns whether it had the same payload, although the device's payloads vary. */
    boolean provesCopy(long counter, long highest, Uplink uplink) {
        short digest = digest(uplink);
        if (highest - counter >= SLOTS || digest == UNKNOWN || digests[slot(counter)] != digest) {
            return false;
        }
        for (short other : digests) {
            if (other != UNKNOWN && other != digest) {
                return true;
            }
        }
        return false;
    }

    private static int slot(long counter) {
        return (int) (counter & (SLOTS - 1));
    }

    private static short digest(Uplink uplink) {
        byte[] payload = uplink.payload();
        if (payload == null || payload.length == 0) {
            return UNKNOWN;
        }
        int hash = 1;
        for (byte value : payload) {
            hash = (hash + value) * 0x9E37_79B1;
            hash ^= hash >>> 15;
        }
        return (short) hash == UNKNOWN ? 1 : (short) hash;
    }
}
