package org.loratwin.connectors.table;

import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.LineReader;

/**
 * Splits lines into cells. A CSV library reads an open quote to the end of the file; here a cut line must take no
 * other with it, so a quoted cell continues on further lines only if that makes a whole row.
 */
final class RowSplitter implements RowSource {
    private static final int MAX_LINES_PER_ROW = 500;

    private final LineReader lines;
    private final char separator;
    private final int width;
    private final boolean quotedWhole;
    private final Deque<LineReader.Line> ahead = new ArrayDeque<>();

    /** {@code width} is the number of cells in a whole row; {@code quotedWhole} is for {@link #unquote}. */
    RowSplitter(InputStream in, char separator, int width, boolean quotedWhole) {
        lines = new LineReader(in);
        this.separator = separator;
        this.width = width;
        this.quotedWhole = quotedWhole;
    }

    @Override
    public @Nullable Row next() throws IOException {
        LineReader.Line line = nextLine();
        if (line == null) {
            return null;
        }
        if (line.tooLong()) {
            return new Row(line.number(), line.text(), List.of(), EventLimits.TOO_LARGE);
        }
        List<String> cells = split(quotedWhole ? unquote(line.text()) : line.text(), separator);
        if (cells == null) {
            cells = continued(line.text());
        }
        return cells == null
                ? new Row(line.number(), line.text(), List.of(), "the row is cut short: a quote is never closed")
                : new Row(line.number(), line.text(), cells, null);
    }

    private LineReader.@Nullable Line nextLine() throws IOException {
        return ahead.isEmpty() ? lines.next() : ahead.remove();
    }

    private @Nullable List<String> continued(String start) throws IOException {
        StringBuilder text = new StringBuilder(start);
        Deque<LineReader.Line> taken = new ArrayDeque<>();
        while (taken.size() < MAX_LINES_PER_ROW && text.length() <= EventLimits.MAX_BYTES) {
            LineReader.Line line = nextLine();
            if (line == null) {
                break;
            }
            taken.push(line);
            text.append('\n').append(line.text());
            List<String> alone = split(line.text(), separator);
            if (alone != null
                    && alone.size() >= width
                    && width > 2
                    && !line.text().startsWith("\"" + separator)
                    && standsAlone(line.text())) {
                break;
            }
            List<String> cells = line.text().indexOf('"') < 0 ? null : split(text.toString(), separator);
            if (cells != null) {
                if (cells.size() >= width && cells.size() <= width + 1) {
                    return cells;
                }
                break;
            }
        }
        taken.forEach(ahead::addFirst);
        return null;
    }

    /** A row of its own has its quotes in pairs; the line that closes a cell has one more. */
    private static boolean standsAlone(String line) {
        return line.chars().filter(c -> c == '"').count() % 2 == 0;
    }

    /** Returns the cells without the blanks around them, or null if a quote stays open. */
    static @Nullable List<String> split(String text, char separator) {
        List<String> cells = new ArrayList<>();
        for (int at = 0; at <= text.length(); ) {
            int start = at;
            // Exports write ="0012" to keep a spreadsheet from making a number of it.
            while (start < text.length() && (text.charAt(start) == ' ' || text.startsWith("=\"", start))) {
                start++;
            }
            String quoted = "";
            if (text.startsWith("\"", start)) {
                int close = closingQuote(text, start + 1);
                if (close < 0) {
                    return null;
                }
                quoted = text.substring(start + 1, close).replace("\"\"", "\"");
                start = close + 1;
            }
            int end = text.indexOf(separator, start);
            end = end < 0 ? text.length() : end;
            cells.add(clean(quoted.concat(text.substring(start, end))));
            at = end + 1;
        }
        return cells;
    }

    /**
     * Returns the inside of a line that is one quoted cell, and any other line as it is. A spreadsheet that expects
     * another separator takes each row for one cell, and saves it so.
     */
    static String unquote(String line) {
        int close = line.startsWith("\"") ? closingQuote(line, 1) : -1;
        boolean alone = close > 0 && line.substring(close + 1).chars().allMatch(c -> c == ';' || c == ',' || c <= ' ');
        return alone ? line.substring(1, close).replace("\"\"", "\"") : line;
    }

    private static int closingQuote(String text, int from) {
        int quote = text.indexOf('"', from);
        while (quote >= 0 && text.startsWith("\"\"", quote)) {
            quote = text.indexOf('"', quote + 2);
        }
        return quote;
    }

    static String clean(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) >= 0x80) {
                return Normalizer.normalize(cell, Normalizer.Form.NFC)
                        .replace('\u00a0', ' ')
                        .replace('\u202f', ' ')
                        .replace("\uFEFF", "")
                        .trim();
            }
        }
        return cell.trim();
    }
}
