package org.loratwin.connectors.table;

import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.FoundEvent;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.warning.Warning;

/** Reads the tables of one recording. One with ambiguous dates waits for the others, since any of them may settle those. */
public final class TableReader implements AutoCloseable {
    private final TableSettings settings;
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    /** What the tables read so far have shown. */
    private @Nullable DateOrder shownOrder;

    private record Waiting(FrameTable table, RowSpool rows, DateOrderDetector dates, ReadListener listener) {}

    public TableReader(TableSettings settings) {
        this.settings = settings;
    }

    /** Passes on every row and returns true, or returns false if the table waits for {@link #finish}. */
    public boolean read(FrameTable table, ReadListener listener) throws IOException {
        int timeColumn = table.columns().of(ColumnRole.TIME);
        DateOrderDetector first = new DateOrderDetector();
        table.sample().forEach(row -> first.add(row.line(), row.value(timeColumn)));
        boolean orderKnown = settings.dateOrder() != null || !first.matters();
        DateOrder given = Objects.requireNonNullElse(settings.dateOrder(), DateOrder.DMY);
        if (orderKnown && TiedTimes.ifCoarse(table, settings.latestMs()) == null) {
            decode(table, table.rows(), given, listener, UnaryOperator.identity());
            return true;
        }
        Waiting spooled = new Waiting(table, new RowSpool(table.rows()), new DateOrderDetector(), listener);
        waiting.add(spooled);
        if (!orderKnown) {
            // The date that settles it may be the last.
            spooled.rows.pass(
                    rows -> forEachWhole(table, rows, row -> spooled.dates.add(row.line(), row.value(timeColumn))));
        }
        try {
            decode(spooled, orderKnown ? given : order(spooled));
            return true;
        } catch (AmbiguousDatesException e) {
            return false;
        }
    }

    /** Reads the tables that waited. Throws {@link BadInputException} if nothing has settled their dates. */
    public void finish() throws IOException {
        try {
            while (!waiting.isEmpty()) {
                decode(waiting.element(), order(waiting.element()));
            }
        } catch (AmbiguousDatesException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private DateOrder order(Waiting spooled) {
        DateOrder order = spooled.dates.order(spooled.table.name(), shownOrder);
        shownOrder = spooled.dates.candidates().size() == 1 ? order : shownOrder;
        return order;
    }

    private static void forEachWhole(FrameTable table, RowSource rows, Consumer<Row> action) throws IOException {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            try {
                action.accept(table.whole(row));
            } catch (BadEventException e) {
                // The pass that decodes the rows rejects this one.
            }
        }
    }

    private void decode(Waiting spooled, DateOrder order) throws IOException {
        FrameTable table = spooled.table;
        TiedTimes ties = TiedTimes.ifCoarse(table, settings.latestMs());
        if (ties != null) {
            RowDecoder decoder = decoder(table, order, warning -> {});
            spooled.rows.pass(rows -> forEachWhole(table, rows, row -> {
                Uplink uplink = decoder.otherType(row) == null ? decoder.uplink(row) : null;
                if (uplink != null) {
                    ties.note(uplink);
                }
            }));
            ties.spread(table.name()).ifPresent(spooled.listener::warning);
        }
        spooled.rows.pass(rows -> decode(
                table,
                rows,
                order,
                spooled.listener,
                uplink -> ties == null ? uplink : uplink.at(ties.timeMs(uplink))));
        waiting.removeIf(other -> other.table == table);
        spooled.rows.close();
    }

    private RowDecoder decoder(FrameTable table, DateOrder order, Consumer<Warning> warnings) {
        String name = table.name();
        Device only = table.ofOneDevice()
                ? FieldValues.device(name.substring(name.lastIndexOf(File.separatorChar) + 1), null, null, null)
                : null;
        Columns columns = table.columns();
        return new RowDecoder(
                columns,
                new DeviceColumns(columns, table.sample(), only, warnings),
                new TimeColumn(columns, order, settings.zone()),
                settings.region());
    }

    private void decode(
            FrameTable table, RowSource rows, DateOrder order, ReadListener listener, UnaryOperator<Uplink> dating)
            throws IOException {
        if (table.eventColumn() >= 0) {
            decodeEvents(table, rows, order, listener);
            return;
        }
        listener.note("Columns taken: " + table.columns().describe() + ". --columns changes them.");
        if (table.ofOneDevice()) {
            listener.note(
                    "No column of " + table.name() + " names a device, so all its rows are taken as one device's.");
        }
        OneDeviceCheck oneDevice = table.ofOneDevice() && !table.deviceDeclined() ? new OneDeviceCheck(table) : null;
        RowDecoder decoder = decoder(table, order, listener::warning);
        for (Row next = rows.next(); next != null; next = rows.next()) {
            try {
                Row row = table.whole(next);
                String other = decoder.otherType(row);
                Uplink uplink = other == null ? decoder.uplink(row) : null;
                if (uplink == null) {
                    listener.other(Objects.requireNonNullElse(other, "other"));
                    continue;
                }
                if (oneDevice != null) {
                    oneDevice.check(row, uplink);
                }
                listener.uplink(dating.apply(uplink));
            } catch (BadEventException e) {
                listener.reject(next.line(), e.reason(), next.excerpt());
            }
        }
    }

    private void decodeEvents(FrameTable table, RowSource rows, DateOrder order, ReadListener listener)
            throws IOException {
        TimeColumn times = new TimeColumn(table.columns(), order, settings.zone());
        for (Row row = rows.next(); row != null; row = rows.next()) {
            List<FoundEvent> found = settings.finder().inText(row.value(table.eventColumn()));
            if (found.isEmpty()) {
                listener.reject(
                        row.line(), Objects.requireNonNullElse(row.defect(), "the row holds no event"), row.excerpt());
            }
            for (FoundEvent finding : found) {
                finding.datedIfNeeded(
                                finding.undated(settings.latestMs()) ? times.read(row) : Times.NONE,
                                settings.latestMs())
                        .tell(row.line(), listener);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Waiting spooled : waiting) {
            spooled.rows.close();
        }
    }
}
