package org.loratwin.connectors.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.LineReader;

/**
 * How a CSV or TSV file is laid out.
 *
 * @param quotedWhole whether a spreadsheet has put each row into one cell
 */
public record DelimitedText(Header header, char separator, boolean quotedWhole) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int MAX_HEADER_LINES = 200;

    /** Returns the layout of the file that starts so, or null if it has no line of headings. */
    public static @Nullable DelimitedText of(byte[] head, TableSettings settings) throws IOException {
        List<String> lines = new ArrayList<>();
        LineReader reader = new LineReader(new ByteArrayInputStream(head));
        for (LineReader.Line line = reader.next();
                line != null && lines.size() < Header.LINES_SEARCHED + MAX_HEADER_LINES;
                line = reader.next()) {
            lines.add(line.text());
        }
        List<DelimitedText> candidates = new ArrayList<>();
        for (int i = 0; i < Math.min(lines.size(), Header.LINES_SEARCHED); i++) {
            String line = lines.get(i);
            // JSON and Python's dictionaries have commas and telling words too.
            if (!line.contains("\":") && !line.contains("':")) {
                for (char separator : SEPARATORS) {
                    addCandidates(lines, i, separator, candidates);
                }
            }
        }
        Map<ColumnRole, String> chosen = Columns.chosen(settings.columns());
        int best = Header.best(candidates.stream().map(DelimitedText::header).toList(), chosen);
        DelimitedText found = best < 0 ? null : candidates.get(best);
        return found == null
                ? null
                : new DelimitedText(found.header.orNone(chosen), found.separator, found.quotedWhole);
    }

    private static void addCandidates(List<String> lines, int first, char separator, List<DelimitedText> candidates) {
        StringBuilder text = new StringBuilder(lines.get(first));
        List<String> cells = RowSplitter.split(text.toString(), separator);
        int last = first;
        while (cells == null && last + 1 < lines.size()) {
            cells = RowSplitter.split(
                    text.append('\n').append(lines.get(++last)).toString(), separator);
        }
        if (cells != null) {
            candidates.add(new DelimitedText(new Header(last + 1, cells), separator, false));
        }
        String inside = RowSplitter.unquote(lines.get(first));
        List<String> inner = inside.equals(lines.get(first)) ? null : RowSplitter.split(inside, separator);
        if (inner != null) {
            candidates.add(new DelimitedText(new Header(first + 1, inner), separator, true));
        }
    }

    /** Returns the table in these bytes. Throws {@link NoTableException} if it lacks a column that counting needs. */
    public FrameTable table(String name, InputStream in, TableSettings settings) throws IOException {
        return new FrameTable(name, header, new RowSplitter(in, separator, header.width(), quotedWhole), settings);
    }
}
