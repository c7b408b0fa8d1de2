package org.loratwin.connectors.table;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loratwin.connectors.envelope.EventFinder;
import org.loratwin.connectors.event.BadEventException;

/** A table of frames, from any kind of file. Its first rows decide which column is which, and how cells are spelled. */
public final class FrameTable {
    private static final int SAMPLE_ROWS = 300;

    private final String name;
    private final RowSource rows;
    private final RowShape shape;
    private final JsonCells jsonCells;
    private final List<Row> sample;
    private final Columns columns;
    private final int eventColumn;
    private final boolean deviceDeclined;

    FrameTable(String name, Header header, RowSource source, TableSettings settings) throws IOException {
        this.name = name;
        RowSource body = () -> {
            Row row = source.next();
            while (row != null && (row.line() <= header.line() || RowShape.decoration(row, header))) {
                row = source.next();
            }
            return row;
        };
        List<Row> first = body.take(SAMPLE_ROWS);
        rows = body.after(first);
        jsonCells = new JsonCells(header, first);
        sample = first.stream().map(jsonCells::expand).toList();
        Map<ColumnRole, String> chosen = Columns.chosen(settings.columns());
        columns = new Columns(jsonCells.header(), header.headings().size(), sample, chosen, settings.latestMs());
        shape = new RowShape(header, columns, first);
        deviceDeclined = chosen.containsKey(ColumnRole.DEVICE);
        boolean ownCounter = columns.counterIsCertain()
                && columns.of(ColumnRole.COUNTER) < header.headings().size();
        eventColumn = ownCounter || chosen.containsKey(ColumnRole.COUNTER)
                ? -1
                : eventColumn(header, first, settings.finder());
        if (eventColumn >= 0 || columns.of(ColumnRole.FRAME) >= 0) {
            return;
        }
        if (columns.of(ColumnRole.COUNTER) < 0) {
            throw missing("frame counter", "counter=HEADING");
        }
        if (ofOneDevice() && !deviceDeclined && (columns.unexplainedLabels() >= 0 || !countersRunOneWay())) {
            throw missing("device", "device=HEADING, or device=none if all rows are of one device");
        }
    }

    /**
     * Returns a table whose headings the file gives apart from its rows, which are numbered from 1.
     *
     * @throws NoTableException if it lacks a column that counting needs
     */
    public static FrameTable withHeadings(String name, List<String> headings, RowSource rows, TableSettings settings)
            throws IOException {
        return new FrameTable(name, new Header(0, headings), rows, settings);
    }

    /** Returns a table whose headings are in one of its first rows, as on a sheet; else as {@link #withHeadings}. */
    public static FrameTable withHeaderRow(String name, RowSource rows, TableSettings settings) throws IOException {
        List<Row> first = rows.take(Header.LINES_SEARCHED);
        List<Header> candidates = first.stream()
                .filter(row -> row.filled() > 0)
                .map(row -> new Header(
                        row.line(), row.cells().stream().map(RowSplitter::clean).toList()))
                .toList();
        if (candidates.isEmpty()) {
            throw new NoTableException("an empty table");
        }
        Map<ColumnRole, String> chosen = Columns.chosen(settings.columns());
        Header header =
                candidates.get(Math.max(0, Header.best(candidates, chosen))).orNone(chosen);
        RowSource all = rows.after(first);
        // A sheet does not store the empty cells at the end of a row.
        return new FrameTable(
                name,
                header,
                () -> {
                    Row row = all.next();
                    return row == null
                            ? null
                            : Row.of(
                                    row.line(),
                                    IntStream.range(0, header.headings().size())
                                            .mapToObj(column ->
                                                    column < row.cells().size()
                                                            ? RowSplitter.clean(
                                                                    row.cells().get(column))
                                                            : "")
                                            .toList());
                },
                settings);
    }

    private static int eventColumn(Header header, List<Row> sample, EventFinder finder) {
        List<Row> few = sample.subList(0, Math.min(sample.size(), 20));
        return IntStream.range(0, header.headings().size())
                .filter(column -> 2
                                * few.stream()
                                        .filter(row -> finder.holdsEvent(row.value(column)))
                                        .count()
                        > few.size())
                .findFirst()
                .orElse(-1);
    }

    private NoTableException missing(String what, String remedy) {
        Header header = columns.header();
        return new NoTableException("a table with no " + what + " column among " + header.listing()
                + (header.line() > 0 ? " (line " + header.line() + ")" : "") + "; name it with --columns " + remedy);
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
     * Returns whether the rows are frames beyond doubt. That is asked of a table that nobody pointed at, such as one
     * sheet among several, where a list of devices with a column "count" must not be taken for uplinks.
     */
    public boolean plainlyFrames() {
        if (eventColumn >= 0 || columns.of(ColumnRole.FRAME) >= 0 || columns.counterIsCertain()) {
            return true;
        }
        List<String> devices = columns.sample(ColumnRole.DEVICE);
        boolean listOfDevices =
                sample.size() < SAMPLE_ROWS && devices.stream().distinct().count() == devices.size();
        return columns.countersFit() && (ofOneDevice() ? deviceDeclined : !listOfDevices);
    }

    /** Returns whether no column tells devices apart. */
    boolean ofOneDevice() {
        return columns.of(ColumnRole.DEVICE) < 0 && columns.of(ColumnRole.FRAME) < 0 && eventColumn < 0;
    }

    boolean deviceDeclined() {
        return deviceDeclined;
    }

    String name() {
        return name;
    }

    Columns columns() {
        return columns;
    }

    List<Row> sample() {
        return sample;
    }

    /** Returns the column whose cells are whole events, or -1. */
    int eventColumn() {
        return eventColumn;
    }

    /** Returns all rows as the file has them. They can be read once. */
    RowSource rows() {
        return rows;
    }

    /** Returns a row with the columns of {@link #columns}. Throws {@link BadEventException} unless it is whole. */
    Row whole(Row row) {
        shape.check(row);
        return jsonCells.expand(row);
    }
}
