package org.loratwin.connectors.table;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.twin.frame.Device;

/** Reads one CSV or TSV file. Its first rows decide which column is which, and how cells are spelled. */
public final class TableReader {
    private static final int SAMPLE_ROWS = 300;

    private final String file;
    private final TableSettings settings;
    private final Header header;
    private final List<Row> sample;
    private final Columns columns;
    private final @Nullable Device onlyDevice;

    private TableReader(
            String file, TableSettings settings, Header header, List<Row> sample, Map<ColumnRole, String> chosen) {
        this.file = file;
        this.settings = settings;
        this.header = header;
        this.sample = sample;
        columns = new Columns(header, sample, chosen, settings.latestMs());
        if (columns.of(ColumnRole.COUNTER) < 0) {
            throw missing("frame counter", "counter=HEADING");
        }
        boolean unnamed = columns.of(ColumnRole.DEVICE) < 0;
        if (unnamed
                && !chosen.containsKey(ColumnRole.DEVICE)
                && (columns.unexplainedLabels() >= 0 || !countersRunOneWay())) {
            throw missing("device", "device=HEADING, or device=none if all rows are of one device");
        }
        onlyDevice = unnamed
                ? FieldValues.device(file.substring(file.lastIndexOf(File.separatorChar) + 1), null, null, null)
                : null;
    }

    /**
     * Returns a reader for the file that starts so, or null if it has no line of headings.
     *
     * @param whole whether the head is all of the file
     * @throws NoTableException if it is a table, but lacks a column that counting needs
     */
    public static @Nullable TableReader of(String file, byte[] head, boolean whole, TableSettings settings)
            throws IOException {
        Map<ColumnRole, String> chosen = Columns.chosen(settings.columns());
        Header header = Header.find(head, chosen);
        if (header == null) {
            return null;
        }
        List<Row> rows = new ArrayList<>();
        forEachRow(new ByteArrayInputStream(head), header, rows::add);
        int complete = whole ? rows.size() : Math.max(0, rows.size() - 1);
        return new TableReader(file, settings, header, rows.subList(0, Math.min(complete, SAMPLE_ROWS)), chosen);
    }

    private NoTableException missing(String what, String remedy) {
        return new NoTableException("a table with no " + what + " column among " + header.listing() + " (line "
                + header.line() + "); name it with --columns " + remedy);
    }

    private boolean countersRunOneWay() {
        double[] counters = columns.sample(ColumnRole.COUNTER).stream()
                .mapToDouble(LocaleNumbers::whole)
                .toArray();
        long rises = IntStream.range(1, counters.length)
                .filter(i -> counters[i] > counters[i - 1])
                .count();
        long falls = IntStream.range(1, counters.length)
                .filter(i -> counters[i] < counters[i - 1])
                .count();
        return 20 * Math.min(rises, falls) <= rises + falls;
    }

    /**
     * Passes on every row, and returns the order of day and month that the dates showed, if any.
     *
     * @param hint the order of the recording's other tables
     * @throws AmbiguousDatesException if neither the user, the dates nor the hint settle it
     */
    public @Nullable DateOrder read(InputStream in, @Nullable DateOrder hint, ReadListener findings)
            throws IOException {
        DateOrderDetector summary = new DateOrderDetector();
        sample.forEach(row -> summary.add(row.line(), row.value(columns.of(ColumnRole.TIME))));
        if (settings.dateOrder() != null || !summary.matters()) {
            decode(in, Objects.requireNonNullElse(settings.dateOrder(), DateOrder.DMY), findings);
            return null;
        }
        // The date that settles it may be the last, and a pipe can be read only once.
        Path copy = Files.createTempFile("loratwin-", ".table");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            DateOrderDetector all = new DateOrderDetector();
            try (InputStream first = Files.newInputStream(copy);
                    InputStream second = Files.newInputStream(copy)) {
                forEachRow(first, header, row -> all.add(row.line(), row.value(columns.of(ColumnRole.TIME))));
                DateOrder order = all.order(file, hint);
                decode(second, order, findings);
                return all.candidates().size() == 1 ? order : null;
            }
        } finally {
            Files.delete(copy);
        }
    }

    private void decode(InputStream in, DateOrder order, ReadListener findings) throws IOException {
        findings.note("Columns taken: " + columns.describe() + ". --columns changes them.");
        if (onlyDevice != null) {
            findings.note("No column of " + file + " names a device, so all its rows are taken as one device's.");
        }
        RowShape shape = new RowShape(header, columns, sample);
        RowDecoder decoder = new RowDecoder(
                columns,
                new DeviceColumns(columns, sample, onlyDevice),
                new TimeColumn(columns, order, settings.zone()),
                settings.region());
        forEachRow(in, header, row -> {
            try {
                shape.check(row);
                String other = decoder.otherType(row);
                if (other != null) {
                    findings.other(other);
                } else {
                    findings.uplink(decoder.uplink(row));
                }
            } catch (BadEventException e) {
                findings.reject(row.line(), e.reason(), EventLimits.excerpt(row.text()));
            }
        });
    }

    private static void forEachRow(InputStream in, Header header, Consumer<Row> action) throws IOException {
        RowSplitter rows = new RowSplitter(in, header.separator(), header.width());
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.line() > header.line() && !RowShape.decoration(row, header)) {
                action.accept(row);
            }
        }
    }
}
