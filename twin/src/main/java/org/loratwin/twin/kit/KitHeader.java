package org.loratwin.twin.kit;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The three bytes that data frames and the spans of repair frames share; each gives the count and flag its meaning. */
record KitHeader(int count, boolean flag, int sequence) {
    /** Returns null if the bytes end too soon, or are of another version. */
    static @Nullable KitHeader read(byte[] bytes, int at) {
        if (at + KitFormat.HEADER_BYTES > bytes.length || (bytes[at] & 0xFF) >> 6 != KitFormat.VERSION) {
            return null;
        }
        return new KitHeader(bytes[at] & 0x3F, bytes[at + 1] < 0, (bytes[at + 1] & 0x7F) << 8 | (bytes[at + 2] & 0xFF));
    }

    void write(ByteBuffer out) {
        out.put((byte) (KitFormat.VERSION << 6 | count)).putShort((short) ((flag ? 0x8000 : 0) | sequence));
    }
}
