package org.loratwin.connectors.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.twin.NumberText;

/** What a table's rows look like, so that a cut row can be told from a whole one, and decoration from both. */
final class RowShape {
    private static final Pattern TOTALS =
            Pattern.compile("(?i)(?:grand |sub)?totals?:?|sum:?|summe|gesamt|average|mean");

    private final Header header;
    private final int width;
    private final int essentialWidth;
    private final boolean oftenShort;
    private final boolean oftenLong;

    RowShape(Header header, Columns columns, List<Row> sample) {
        this.header = header;
        width = header.width();
        essentialWidth = Math.min(
                width,
                1
                        + Stream.of(ColumnRole.COUNTER, ColumnRole.DEVICE, ColumnRole.TIME)
                                .mapToInt(columns::of)
                                .max()
                                .orElse(0));
        oftenShort =
                often(sample, row -> row.cells().size() < width && row.cells().size() >= essentialWidth);
        oftenLong = often(sample, row -> row.filled() > header.headings().size());
    }

    /** Some exports leave out a row's empty last cells, or add a cell for each gateway. */
    private static boolean often(List<Row> sample, Predicate<Row> test) {
        long count = sample.stream().filter(test).count();
        return count == sample.size() || (count >= 3 && 5 * count > sample.size());
    }

    /** Returns whether a row is empty, a comment, a line of units or totals, or the header once more. */
    static boolean decoration(Row row, Header header) {
        if (row.defect() != null) {
            return false;
        }
        if (row.filled() == 0 || row.cells().equals(header.headings())) {
            return true;
        }
        String first = row.cells().get(0);
        if (first.startsWith("#") && (row.filled() == 1 || first.matches("#(group|datatype|default)"))) {
            return true;
        }
        if (row.line() == header.line() + 1
                && header.line() > 0
                && row.cells().size() >= header.width()
                && String.join("", row.cells()).chars().noneMatch(Character::isDigit)) {
            return true;
        }
        return !first.isEmpty()
                && first.charAt(0) > '9'
                && row.cells().size() > 1
                && TOTALS.matcher(first).matches();
    }

    /** Throws {@link BadEventException} unless the row is whole. */
    void check(Row row) {
        if (row.defect() != null) {
            throw new BadEventException(row.defect());
        }
        int cells = row.cells().size();
        if (cells < (oftenShort ? essentialWidth : width)
                || (!oftenLong && row.filled() > header.headings().size())) {
            throw new BadEventException(
                    "the row has " + NumberText.count(cells, "cell") + " where the header has " + width);
        }
    }
}
