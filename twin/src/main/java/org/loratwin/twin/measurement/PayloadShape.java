package org.loratwin.twin.measurement;

import org.jspecify.annotations.Nullable;

/** The sizes that a device's payloads really have, where its layout leaves them to a status byte. */
public record PayloadShape(int trailerBytes, int measurementBytes) {
    /** Returns a shape that both fit into. */
    public static @Nullable PayloadShape larger(@Nullable PayloadShape a, @Nullable PayloadShape b) {
        return a == null || b == null
                ? a == null ? b : a
                : new PayloadShape(
                        Math.max(a.trailerBytes, b.trailerBytes), Math.max(a.measurementBytes, b.measurementBytes));
    }

    /** Returns the shape of a payload that has its layout's frame code. */
    static PayloadShape of(byte[] bytes, PayloadLayout layout) {
        int status = bytes.length > 1 ? bytes[1] : 0;
        boolean temp = AdeunisTemp.describedBy(layout);
        int size = temp ? AdeunisTemp.measurementBytes(status, layout) : layout.measurementBytes();
        boolean trailer = layout.trailerFlag() == 0 || (status & layout.trailerFlag()) != 0;
        if (trailer && temp) {
            trailer = AdeunisTemp.endsInTimestamp(bytes, layout.newPerFrame() * size);
        }
        return new PayloadShape(trailer ? layout.trailerBytes() : 0, size);
    }
}
