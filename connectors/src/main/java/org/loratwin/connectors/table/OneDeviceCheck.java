package org.loratwin.connectors.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.Uplink;

/**
 * Watches a table that was taken for one device's, as its first rows suggested. If it is really sorted by device, then
 * at some row a label changes, the counter jumps and the time starts over, all at once.
 */
final class OneDeviceCheck {
    private final FrameTable table;
    private final List<Integer> steadyColumns;
    private @Nullable Row lastRow;
    private long lastCounter;
    private long lastMs;
    private long timeDirection;

    OneDeviceCheck(FrameTable table) {
        this.table = table;
        steadyColumns = new ArrayList<>(table.columns().unexplained());
    }

    /** Throws {@link BadInputException} at the first row of a second device. */
    void check(Row row, Uplink uplink) {
        Row before = lastRow;
        if (before != null) {
            boolean dated = uplink.timeMs() != Times.NONE && lastMs != Times.NONE;
            long direction = dated ? Long.signum(uplink.timeMs() - lastMs) : 0;
            boolean startsOver = dated
                    ? direction * timeDirection < 0
                    : Math.abs(uplink.counter() - lastCounter) > Frame.LONGEST_GAP;
            for (int column : steadyColumns) {
                if (startsOver && !row.value(column).equals(before.value(column))) {
                    throw new BadInputException(
                            table.name() + ", line " + row.line() + ": another device seems to start here, where "
                                    + table.columns().header().describe(column)
                                    + " changes; name the device's column with --columns device=HEADING,"
                                    + " or give device=none if all rows are of one device");
                }
            }
            steadyColumns.removeIf(column -> !row.value(column).equals(before.value(column)));
            timeDirection += direction;
        }
        lastRow = row;
        lastCounter = uplink.counter();
        lastMs = uplink.timeMs();
    }
}
