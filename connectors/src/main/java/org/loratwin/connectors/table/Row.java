package org.loratwin.connectors.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One record of a table.
 *
 * @param line where it starts
 * @param text its first line
 * @param defect why it cannot be read; null if it can
 */
record Row(
        long line,
        String text,
        List<String> cells,
        @Nullable String defect) {
    private static final Set<String> NULLS = Set.of(
            "",
            "-",
            "--",
            "null",
            "(null)",
            "none",
            "nil",
            "nan",
            "nat",
            "na",
            "n/a",
            "<na>",
            "#n/a",
            "\\n",
            "undefined");

    /** Returns a cell, or "" if it is absent or spells null. */
    String value(int column) {
        String cell = column >= 0 && column < cells.size() ? cells.get(column) : "";
        return cell.length() <= 9 && NULLS.contains(cell.toLowerCase(Locale.ROOT)) ? "" : cell;
    }

    /** Returns the number of cells up to the last that is not empty. */
    int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }
}
