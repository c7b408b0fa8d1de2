package org.loratwin.connectors.export;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.loratwin.twin.measurement.Via;

/** Sorts an export's rows. What does not fit in memory waits in sorted temporary files, which no crash leaves behind. */
final class RowSorter implements AutoCloseable {

    private final Comparator<Entry> order;
    private final int rowsInMemory;
    private final List<Entry> held = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();

    /** One row; a value is NaN where there is none. */
    @SuppressWarnings("ArrayRecordComponent") // The arrays are never changed.
    record Entry(long timeMs, int series, long number, Via via, double[] values, byte[] bytes) {
        void writeTo(DataOutputStream out) throws IOException {
            out.writeLong(timeMs);
            out.writeInt(series);
            out.writeLong(number);
            out.writeUTF(via.name());
            out.writeInt(values.length);
            for (double value : values) {
                out.writeDouble(value);
            }
            out.writeInt(bytes.length);
            out.write(bytes);
        }

        static Entry readFrom(DataInputStream in) throws IOException {
            return new Entry(
                    in.readLong(),
                    in.readInt(),
                    in.readLong(),
                    Via.valueOf(in.readUTF()),
                    readValues(in),
                    in.readNBytes(in.readInt()));
        }

        private static double[] readValues(DataInputStream in) throws IOException {
            double[] values = new double[in.readInt()];
            for (int i = 0; i < values.length; i++) {
                values[i] = in.readDouble();
            }
            return values;
        }
    }

    private record Run(FileChannel file, int rows) {}

    /** A run's next row, and how many follow it. */
    private record Head(Entry row, DataInputStream rest, int left) {}

    RowSorter(Comparator<Entry> order, int rowsInMemory) {
        this.order = order;
        this.rowsInMemory = rowsInMemory;
    }

    void add(Entry row) {
        if (held.size() == rowsInMemory) {
            spill();
        }
        held.add(row);
    }

    private void spill() {
        held.sort(order);
        try {
            FileChannel file = FileChannel.open(
                    Files.createTempFile("loratwin-export", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            runs.add(new Run(file, held.size()));
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
            for (Entry row : held) {
                row.writeTo(out);
            }
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot sort the measurements in " + System.getProperty("java.io.tmpdir"), e);
        }
        held.clear();
    }

    void forEachInOrder(Consumer<Entry> out) throws IOException {
        if (runs.isEmpty()) {
            held.sort(order);
            held.forEach(out);
            return;
        }
        spill();
        PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::row, order));
        for (Run run : runs) {
            DataInputStream in = new DataInputStream(
                    new BufferedInputStream(Channels.newInputStream(run.file().position(0))));
            heads.add(new Head(Entry.readFrom(in), in, run.rows() - 1));
        }
        for (Head head = heads.poll(); head != null; head = heads.poll()) {
            out.accept(head.row());
            if (head.left() > 0) {
                heads.add(new Head(Entry.readFrom(head.rest()), head.rest(), head.left() - 1));
            }
        }
    }

    @Override
    public void close() {
        try {
            for (Run run : runs) {
                run.file().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
