package org.loratwin.twin.kit;

import org.loratwin.twin.allocation.Scheme;

/** The constants and the two settings' downlinks of format version 1, which docs/firmware.md describes. */
public final class KitFormat {
    public static final int DATA_PORT = 40;
    public static final int CONTROL_PORT = 41;
    public static final int HEADER_BYTES = 3;
    public static final int MAX_REDUNDANCY = 15;

    /** How many measurements before its newest a coded frame combines. */
    public static final int WINDOW = 32;

    /** A frame's age stays at this once its run is longer. */
    public static final int MAX_AGE = 63;

    /** Numbers on the wire wrap at this. */
    public static final int SEQUENCES = 1 << 15;

    public static final int MAX_LOG = SEQUENCES / 2;

    static final int VERSION = 1;
    static final byte SET_SCHEME = 0x41;
    static final byte SET_JITTER = 0x42;
    static final byte REQUEST_REPAIR = 0x43;

    private KitFormat() {}

    public static byte[] setScheme(Scheme scheme, int r) {
        return new byte[] {SET_SCHEME, (byte) (scheme == Scheme.CODED ? 1 : 0), (byte) r};
    }

    /** Returns a number as it is on the wire. */
    public static int sequence(long number) {
        return Math.floorMod(number, SEQUENCES);
    }

    /** Returns the weight of the measurement that lies {@code back} before a frame's newest, in one combination. */
    static int coefficient(int sequence, int row, int back) {
        return Math.max(1, mix(sequence << 9 | row << 5 | (back - 1)) >>> 24);
    }

    static int mix(int input) {
        int x = input * 0x9E3779B1;
        x = (x ^ x >>> 15) * 0x85EBCA6B;
        return x ^ x >>> 13;
    }
}
