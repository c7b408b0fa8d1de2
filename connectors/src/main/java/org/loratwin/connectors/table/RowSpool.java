package org.loratwin.connectors.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.loratwin.connectors.event.EventLimits;

/** A table's rows in a temporary file, for more than one pass; a pipe or an archive can be read only once. */
final class RowSpool implements AutoCloseable {
    private final Path file;
    private long count;

    interface RowAction {
        void accept(RowSource rows) throws IOException;
    }

    RowSpool(RowSource rows) throws IOException {
        file = Files.createTempFile("loratwin-", ".table");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Row row = rows.next(); row != null; row = rows.next(), count++) {
                out.writeLong(row.line());
                write(EventLimits.excerpt(row.text()), out);
                write(Objects.requireNonNullElse(row.defect(), ""), out);
                out.writeInt(row.cells().size());
                for (String cell : row.cells()) {
                    write(cell, out);
                }
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private static void write(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    void pass(RowAction action) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            AtomicLong left = new AtomicLong(count);
            action.accept(() -> left.getAndDecrement() > 0 ? row(in) : null);
        }
    }

    private static Row row(DataInputStream in) throws IOException {
        long line = in.readLong();
        String text = text(in);
        String defect = text(in);
        List<String> cells = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            cells.add(text(in));
        }
        return new Row(line, text, cells, defect.isEmpty() ? null : defect);
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), UTF_8);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(file);
    }
}
