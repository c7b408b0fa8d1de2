package org.loratwin.connectors.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.csv.CsvOutput;
import org.loratwin.twin.field.DecodedValue;
import org.loratwin.twin.frame.Device;

/** Collects measurements, and writes them as CSV in the order of their times. Any number of them fits. */
public final class MeasurementCsv implements AutoCloseable {
    private static final List<String> FIRST_COLUMNS = List.of("time", "device", "name", "via");
    private static final String HEX_COLUMN = "payload_hex";

    /** About 25 MB of rows with two fields. */
    private static final int ROWS_IN_MEMORY = 200_000;

    private final Map<Series, Integer> indexOfSeries = new HashMap<>();
    private final List<Series> series = new ArrayList<>();
    private final RowSorter rows;
    private boolean anyBytes;
    private long count;

    /** What many rows have in common. */
    private record Series(Device device, List<String> fields) {}

    public MeasurementCsv() {
        this(ROWS_IN_MEMORY);
    }

    MeasurementCsv(int rowsInMemory) {
        rows = new RowSorter(
                Comparator.comparingLong(RowSorter.Entry::timeMs)
                        .thenComparing(row -> series.get(row.series()).device().id())
                        .thenComparingLong(RowSorter.Entry::number),
                rowsInMemory);
    }

    public void add(DecodedMeasurement decoded) {
        List<DecodedValue> values = decoded.values();
        int index = indexOfSeries.computeIfAbsent(
                new Series(
                        decoded.device(),
                        values.stream().map(DecodedValue::name).toList()),
                added -> {
                    series.add(added);
                    return series.size() - 1;
                });
        byte[] bytes = decoded.measurement().value();
        byte[] undecoded = bytes == null || !values.isEmpty() ? new byte[0] : bytes;
        anyBytes |= undecoded.length > 0;
        count++;
        rows.add(new RowSorter.Entry(
                decoded.measurement().timeMs(),
                index,
                decoded.measurement().number(),
                decoded.measurement().via(),
                values.stream().mapToDouble(MeasurementCsv::numberOrNaN).toArray(),
                undecoded));
    }

    private static double numberOrNaN(DecodedValue value) {
        Double number = value.value();
        return number == null ? Double.NaN : number;
    }

    public long count() {
        return count;
    }

    /** Writes a column for each field of any device, and one for the bytes of those without fields. Closes the writer. */
    public void write(Writer out) throws IOException {
        Set<String> names = new LinkedHashSet<>(FIRST_COLUMNS);
        // By device, so that the columns do not depend on which partition was read first.
        series.stream()
                .sorted(Comparator.comparing(one -> one.device().id()))
                .forEach(one -> names.addAll(one.fields()));
        if (anyBytes) {
            names.add(HEX_COLUMN);
        }
        List<String> columns = List.copyOf(names);
        Map<List<String>, int[]> places = new HashMap<>();
        Function<List<String>, int[]> place =
                fields -> fields.stream().mapToInt(columns::indexOf).toArray();
        try (CsvOutput csv = new CsvOutput(out)) {
            csv.row(columns.toArray());
            @Nullable Object[] cells = new Object[columns.size()];
            rows.forEachInOrder(row -> {
                Series one = series.get(row.series());
                fill(cells, row, one.device(), places.computeIfAbsent(one.fields(), place));
                csv.row(cells);
            });
        }
    }

    private static void fill(@Nullable Object[] cells, RowSorter.Entry row, Device device, int[] places) {
        Arrays.fill(cells, null);
        cells[0] = DecodedMeasurement.time(row.timeMs());
        cells[1] = device.id();
        cells[2] = device.name();
        cells[3] = row.via().label();
        for (int i = 0; i < places.length; i++) {
            cells[places[i]] = row.values()[i];
        }
        if (row.bytes().length > 0) {
            cells[cells.length - 1] = HexFormat.of().formatHex(row.bytes());
        }
    }

    @Override
    public void close() {
        rows.close();
    }
}
