package org.loratwin.connectors.recording;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Uplink;

/**
 * An external merge sort. Uplinks gather in memory as compact records; each full run is sorted and appended to one
 * temporary file, which the system removes when it is closed or the process dies.
 */
final class UplinkSorter implements AutoCloseable {
    private static final int INDEX_BITS = 20;
    /** Times are kept between 1970 and 2248, so that a time and an index fit one long. */
    private static final long LAST_MS = (1L << (63 - INDEX_BITS)) - 1;

    private static final int READ_BYTES = 256 << 10;

    private record Run(long from, long to) {}

    private final UplinkCodec codec;
    private final int runBytes;
    private final List<Run> runs = new ArrayList<>();
    private @Nullable FileChannel spill;
    private ByteBuffer records = ByteBuffer.allocate(4 * UplinkCodec.MAX_BYTES);
    private int[] offsets = new int[64];
    private int count;
    private boolean sorted = true;
    private long size;

    UplinkSorter(UplinkCodec codec, int runBytes) {
        this.codec = codec;
        this.runBytes = runBytes;
    }

    long size() {
        return size;
    }

    void add(Uplink uplink, long timeMs, long position) {
        if (count == 1 << INDEX_BITS || records.position() + UplinkCodec.MAX_BYTES > runBytes) {
            spill();
        }
        if (records.remaining() < UplinkCodec.MAX_BYTES) {
            records = ByteBuffer.allocate((int) Math.min(runBytes, 4L * records.capacity()))
                    .put(records.flip());
        }
        if (count == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * count);
        }
        offsets[count++] = records.position();
        codec.write(uplink, Math.max(0, Math.min(LAST_MS, timeMs)), position, records);
        sorted = false;
        size++;
    }

    private void sort() {
        long[] keys = new long[count];
        Arrays.setAll(keys, i -> UplinkCodec.timeMs(records, offsets[i]) << INDEX_BITS | i);
        Arrays.sort(keys);
        int[] unsorted = offsets;
        offsets = new int[unsorted.length];
        for (int i = 0; i < count; i++) {
            offsets[i] = unsorted[(int) (keys[i] & ((1 << INDEX_BITS) - 1))];
        }
        int from = 0;
        for (int i = 1; i <= count; i++) {
            if (i == count || keys[i] >>> INDEX_BITS != keys[from] >>> INDEX_BITS) {
                if (i - from > 1) {
                    sortTies(from, i);
                }
                from = i;
            }
        }
        sorted = true;
    }

    private void sortTies(int from, int to) {
        Integer[] ties = new Integer[to - from];
        Arrays.setAll(ties, i -> offsets[from + i]);
        Arrays.sort(ties, (a, b) -> codec.compare(records, a, records, b));
        for (int i = 0; i < ties.length; i++) {
            offsets[from + i] = ties[i];
        }
    }

    private void spill() {
        sort();
        try {
            if (spill == null) {
                spill = FileChannel.open(
                        Files.createTempFile("loratwin-", ".sort"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            long from = spill.position();
            ByteBuffer out = ByteBuffer.allocate(READ_BYTES);
            for (int i = 0; i < count; i++) {
                out.put(records.array(), offsets[i], UplinkCodec.length(records, offsets[i]));
                if (out.remaining() < UplinkCodec.MAX_BYTES || i == count - 1) {
                    for (out.flip(); out.hasRemaining(); ) {
                        spill.write(out);
                    }
                    out.clear();
                }
            }
            runs.add(new Run(from, spill.position()));
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot write a temporary file in " + System.getProperty("java.io.tmpdir"), e);
        }
        records.clear();
        count = 0;
    }

    /** Starts a pass over all uplinks in order. Nothing may be added until it ends. */
    synchronized Pass pass() {
        if (!sorted) {
            sort();
        }
        return new Pass();
    }

    @Override
    public void close() {
        try {
            if (spill != null) {
                spill.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final class Pass implements Iterator<Uplink> {
        private final PriorityQueue<Cursor> cursors =
                new PriorityQueue<>((a, b) -> codec.compare(a.buffer, a.at, b.buffer, b.at));
        private long position;

        private Pass() {
            Stream.concat(Stream.of(new MemoryCursor()), runs.stream().map(FileCursor::new))
                    .filter(Cursor::advance)
                    .forEach(cursors::add);
        }

        @Override
        public boolean hasNext() {
            return !cursors.isEmpty();
        }

        @Override
        public Uplink next() {
            Cursor cursor = cursors.remove();
            Uplink uplink = codec.read(cursor.buffer, cursor.at);
            position = UplinkCodec.position(cursor.buffer, cursor.at);
            if (cursor.advance()) {
                cursors.add(cursor);
            }
            return uplink;
        }

        /** Returns where the last uplink stood in the order of reading. */
        long position() {
            return position;
        }
    }

    private abstract static class Cursor {
        final ByteBuffer buffer;
        int at;

        Cursor(ByteBuffer buffer) {
            this.buffer = buffer;
        }

        /** Moves to the next record, and returns whether there is one. */
        abstract boolean advance();
    }

    private final class MemoryCursor extends Cursor {
        private int next;

        MemoryCursor() {
            super(records);
        }

        @Override
        boolean advance() {
            if (next == count) {
                return false;
            }
            at = offsets[next++];
            return true;
        }
    }

    private final class FileCursor extends Cursor {
        private final long end;
        private long filePosition;

        FileCursor(Run run) {
            super(ByteBuffer.allocate((int) Math.min(READ_BYTES, run.to() - run.from()))
                    .limit(0));
            filePosition = run.from();
            end = run.to();
        }

        @Override
        boolean advance() {
            if (buffer.remaining() < UplinkCodec.MAX_BYTES && filePosition < end) {
                refill();
            }
            if (!buffer.hasRemaining()) {
                return false;
            }
            at = buffer.position();
            buffer.position(at + UplinkCodec.length(buffer, at));
            return true;
        }

        private void refill() {
            buffer.compact();
            buffer.limit((int) Math.min(buffer.capacity(), buffer.position() + end - filePosition));
            try {
                while (buffer.hasRemaining()) {
                    int read = requireNonNull(spill).read(buffer, filePosition);
                    if (read < 0) {
                        throw new IOException("it is shorter than it was written");
                    }
                    filePosition += read;
                }
            } catch (IOException e) {
                throw new UncheckedIOException("cannot read a temporary file", e);
            }
            buffer.flip();
        }
    }
}
