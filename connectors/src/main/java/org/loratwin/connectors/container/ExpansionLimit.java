package org.loratwin.connectors.container;

import java.util.function.LongSupplier;
import org.loratwin.twin.BadInputException;

/** Stops a file that expands without bound. One of these counts all that one file on disk unpacks to, at any depth. */
public final class ExpansionLimit {
    /** Real events and tables compress by 5 to 50 times, and a run of one byte by 1,000 with deflate. */
    private static final int RATIO = 250;

    /** Below this no ratio matters, since it is read in a moment. */
    private static final long FLOOR_BYTES = 64 << 20;

    private final String file;
    private final LongSupplier packedBytes;
    private long unpackedBytes;

    /** {@code packedBytes} is the file's size or, for a pipe, what has been read of it. */
    public ExpansionLimit(String file, LongSupplier packedBytes) {
        this.file = file;
        this.packedBytes = packedBytes;
    }

    /** Counts unpacked bytes. Throws {@link BadInputException} past the limit. */
    void add(long bytes) {
        foresee(bytes);
        unpackedBytes += bytes;
    }

    /** Throws as {@link #add} would, for bytes that an archive only announces. */
    void foresee(long bytes) {
        if (bytes > Math.max(FLOOR_BYTES, RATIO * packedBytes.getAsLong()) - unpackedBytes) {
            throw new BadInputException(file + " expands past the limit of " + RATIO + " times its size, and of "
                    + (FLOOR_BYTES >> 20) + " MiB; if it really is a recording, unpack it first, or export it as CSV");
        }
    }
}
