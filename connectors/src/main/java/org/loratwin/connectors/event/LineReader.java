package org.loratwin.connectors.event;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, whichever way they end, in UTF-8 or a legacy code page, and never held past the size limit. */
public final class LineReader {
    /** A line, numbered from 1. One that is {@code tooLong} holds only its start. */
    public record Line(long number, String text, boolean tooLong) {}

    private final InputStream in;
    private final byte[] block = new byte[16 << 10];
    private byte[] line = new byte[256];
    private int at;
    private int limit;
    private long number;
    private boolean afterReturn;

    public LineReader(InputStream in) {
        this.in = in;
    }

    /** Returns the next line, or null at the end. */
    public @Nullable Line next() throws IOException {
        int length = 0;
        while (true) {
            if (at == limit) {
                at = 0;
                limit = in.readNBytes(block, 0, block.length);
                if (limit == 0) {
                    return length == 0 ? null : line(length);
                }
            }
            byte next = block[at++];
            boolean secondHalf = afterReturn && next == '\n';
            afterReturn = next == '\r';
            if (next == '\n' || next == '\r') {
                if (!secondHalf) {
                    return line(length);
                }
            } else if (length <= EventLimits.MAX_BYTES) {
                if (length == line.length) {
                    line = Arrays.copyOf(line, 2 * length);
                }
                line[length++] = next;
            }
        }
    }

    private Line line(int length) {
        boolean tooLong = length > EventLimits.MAX_BYTES;
        String text = tooLong ? EventLimits.excerpt(line, 0, length) : Encodings.text(line, 0, length);
        return new Line(++number, text.startsWith("\uFEFF") ? text.substring(1) : text, tooLong);
    }
}
