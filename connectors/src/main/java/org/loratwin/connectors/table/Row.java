package org.loratwin.connectors.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventLimits;

/**
 * One record of a table.
 *
 * @param line where it starts
 * @param text its first line; empty in a file that is not text
 * @param defect why it cannot be read; null if it can
 * @param inner the values inside its JSON cells, by their paths
 */
public record Row(
        long line,
        String text,
        List<String> cells,
        @Nullable String defect,
        Map<String, String> inner) {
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

    public Row(long line, String text, List<String> cells, @Nullable String defect) {
        this(line, text, cells, defect, Map.of());
    }

    /** Returns a row of a file that has cells but no lines of text. */
    public static Row of(long number, List<String> cells) {
        return new Row(number, "", cells, null);
    }

    /** Returns the row's start, for its reject. */
    String excerpt() {
        return EventLimits.excerpt(text.isEmpty() ? String.join(",", cells) : text);
    }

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
