package org.loratwin.twin.kit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Scheme;

/**
 * A kit device's regular frame.
 *
 * @param value its newest measurement
 * @param sequence that measurement's number on the wire
 * @param age how many measurements the device's run has before it, up to {@link KitFormat#MAX_AGE}
 * @param parts its r repeats or combinations, which reach no further back than the run
 */
@SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
public record DataFrame(byte[] value, int sequence, int age, Scheme scheme, List<byte[]> parts) {
    /** Returns null if no device sends these bytes as a frame with a header. */
    public static @Nullable DataFrame read(byte[] bytes, int size) {
        KitHeader header = KitHeader.read(bytes, size);
        int partBytes = bytes.length - size - KitFormat.HEADER_BYTES;
        if (header == null || partBytes % size != 0 || partBytes / size > KitFormat.MAX_REDUNDANCY) {
            return null;
        }
        List<byte[]> parts = new ArrayList<>(partBytes / size);
        for (int from = size + KitFormat.HEADER_BYTES; from < bytes.length; from += size) {
            byte[] part = Arrays.copyOfRange(bytes, from, from + size);
            boolean beforeRun = header.count() <= (header.flag() ? 0 : parts.size());
            if (beforeRun && !Arrays.equals(part, new byte[size])) {
                return null;
            }
            parts.add(part);
        }
        return new DataFrame(
                Arrays.copyOf(bytes, size),
                header.sequence(),
                header.count(),
                header.flag() ? Scheme.CODED : Scheme.REPEAT,
                parts);
    }

    public byte[] bytes() {
        ByteBuffer out = ByteBuffer.allocate(KitFormat.HEADER_BYTES + (parts.size() + 1) * value.length);
        new KitHeader(age, scheme == Scheme.CODED, sequence).write(out.put(value));
        parts.forEach(out::put);
        return out.array();
    }

    /** Returns how many earlier measurements a combination of this frame holds. */
    public int window() {
        return Math.min(age, KitFormat.WINDOW);
    }
}
