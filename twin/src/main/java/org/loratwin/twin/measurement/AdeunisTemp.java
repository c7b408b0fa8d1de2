package org.loratwin.twin.measurement;

import java.nio.ByteBuffer;

/** What the status byte of the Adeunis TEMP's frame 0x57 says beyond a layout's keys. */
final class AdeunisTemp {
    static final int FRAME_CODE = 0x57;

    private static final int HEADER_BYTES = 2;
    private static final int SAMPLE_BYTES = 2;
    private static final int TIMESTAMP_BYTES = 4;
    private static final int TWO_PROBES = 0x10;
    private static final short NO_READING = Short.MIN_VALUE;

    /** The probes' range, in 0.1 °C. Since 2017, the upper half of a timestamp has lain above it. */
    private static final int COLDEST = -550;

    private static final int HOTTEST = 1550;

    private AdeunisTemp() {}

    static boolean describedBy(PayloadLayout layout) {
        Integer code = layout.frameCode();
        return code != null
                && code == FRAME_CODE
                && layout.headerBytes() == HEADER_BYTES
                && layout.trailerBytes() == TIMESTAMP_BYTES
                && layout.trailerFlag() != 0;
    }

    static int measurementBytes(int status, PayloadLayout layout) {
        return (status & TWO_PROBES) != 0
                ? Math.max(2 * SAMPLE_BYTES, layout.measurementBytes())
                : layout.measurementBytes();
    }

    /** Status bit 0x04 announces a timestamp on V4, but a hardware fault on V3, whose frames end in readings. */
    static boolean endsInTimestamp(byte[] bytes, int newBytes) {
        if (bytes.length < HEADER_BYTES + newBytes + TIMESTAMP_BYTES) {
            return false;
        }
        ByteBuffer frame = ByteBuffer.wrap(bytes);
        int end = bytes.length - TIMESTAMP_BYTES;
        return frame.getInt(end) == 0
                || !reading(frame.getShort(end), frame)
                || !reading(frame.getShort(end + SAMPLE_BYTES), frame);
    }

    /** A clock that was never set gives small numbers too, so a reading must also lie within 20 °C of a newer one. */
    private static boolean reading(short value, ByteBuffer frame) {
        boolean near = false;
        for (int at = HEADER_BYTES; at + SAMPLE_BYTES <= frame.limit() - TIMESTAMP_BYTES; at += SAMPLE_BYTES) {
            near |= frame.getShort(at) == NO_READING || Math.abs(frame.getShort(at) - value) <= 200;
        }
        return value == NO_READING || (near && value >= COLDEST && value <= HOTTEST);
    }
}
