package org.loratwin.twin.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.datalog.DatalogPayload;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.DataFrame;

/**
 * A frame's payload, read by a layout.
 *
 * @param values the measurements, newest first; none in a MAC-only frame, one of another kind, or a misfit
 * @param sequence the newest one's number as sent; 0 where the layout has none
 * @param redundancy the frame's r; -1 if it carries no measurement
 * @param misfit why a frame that should hold measurements does not fit the layout; null if it does
 */
public record Payload(
        List<byte[]> values,
        long sequence,
        int redundancy,
        @Nullable String misfit) {
    public static final Payload NO_MEASUREMENT = new Payload(List.of(), 0, -1, null);

    /** Reads a payload. Where its size cannot tell r, the declared one holds, and the payload stays whole. */
    public static Payload read(Uplink uplink, PayloadLayout layout, int declaredRedundancy) {
        byte[] bytes = uplink.payload();
        Integer port = uplink.port();
        if ((bytes != null && bytes.length == 0)
                || (port != null && (port == 0 || (layout.port() != null && !port.equals(layout.port()))))) {
            return NO_MEASUREMENT;
        }
        if (bytes == null || layout.opaque()) {
            return new Payload(List.of(), 0, declaredRedundancy, null);
        }
        if (layout.datalog() != null) {
            DatalogPayload read = layout.datalog().read(bytes, port);
            if (!read.known()) {
                return misfit("a payload of " + NumberText.count(bytes.length, "byte")
                        + " starts with no part of the layout '" + layout.name() + "'");
            }
            return read.measurement() == null ? NO_MEASUREMENT : new Payload(List.of(read.measurement()), 0, 0, null);
        }
        if (layout.kit()) {
            // Only the measurements before it show whether it fits, so the log has the last word.
            int size = layout.measurementBytes();
            boolean data = port != null || bytes.length == size || DataFrame.read(bytes, size) != null;
            return data
                    ? new Payload(
                            List.of(Arrays.copyOf(bytes, size)),
                            0,
                            Math.max(0, (bytes.length - layout.headerBytes()) / size - 1),
                            null)
                    : NO_MEASUREMENT;
        }
        return layout.frameCode() == null || layout.frameCode() == (bytes[0] & 0xFF)
                ? split(bytes, layout)
                : NO_MEASUREMENT;
    }

    private static Payload split(byte[] bytes, PayloadLayout layout) {
        PayloadShape shape = PayloadShape.of(bytes, layout);
        int fixedBytes = layout.headerBytes() + shape.trailerBytes();
        int size = shape.measurementBytes();
        int count = (bytes.length - fixedBytes) / size;
        if (count < layout.newPerFrame() || (bytes.length - fixedBytes) % size != 0) {
            return misfit("a payload of " + NumberText.count(bytes.length, "byte") + " does not fit the layout '"
                    + layout.name()
                    + "', which has " + NumberText.count(fixedBytes, "fixed byte") + " and at least "
                    + NumberText.count(layout.newPerFrame(), "measurement") + " of "
                    + NumberText.count(size, "byte"));
        }
        long sequence = 0;
        for (int i = 0; i < layout.sequenceBytes(); i++) {
            sequence = sequence << 8 | (bytes[i] & 0xFF);
        }
        List<byte[]> values = new ArrayList<>(count);
        for (int from = layout.headerBytes(); values.size() < count; from += size) {
            values.add(Arrays.copyOfRange(bytes, from, from + size));
        }
        return new Payload(values, sequence, count - layout.newPerFrame(), null);
    }

    static Payload misfit(String reason) {
        return new Payload(List.of(), 0, -1, reason);
    }

    /** Returns the shape of the bytes that this was read from, if the layout leaves it open; else null. */
    public @Nullable PayloadShape shape(byte @Nullable [] bytes, PayloadLayout layout) {
        return bytes == null || values.isEmpty() || layout.trailerFlag() == 0 ? null : PayloadShape.of(bytes, layout);
    }

    public boolean measures() {
        return redundancy >= 0;
    }

    /** Returns whether it is one measurement as a whole, whose repeats cannot be told apart. */
    public boolean whole() {
        return measures() && values.isEmpty();
    }
}
