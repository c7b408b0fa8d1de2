package org.loratwin.connectors.container;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.LineReader;
import org.loratwin.connectors.table.FrameTable;
import org.loratwin.connectors.table.Row;
import org.loratwin.connectors.table.RowSource;

/** Reads the tables of a plain PostgreSQL dump: its COPY blocks, or its INSERT statements. */
final class SqlDump {
    private static final String NAME = "(?:ONLY )?(?:[^\\s(.]++\\.)?([^\\s(.]++)\\s*+";
    private static final Pattern CREATE =
            Pattern.compile("CREATE (?:UNLOGGED )?TABLE (?:IF NOT EXISTS )?" + NAME + "\\($");
    private static final Pattern COPY = Pattern.compile("COPY " + NAME + "(?:\\((.*)\\) )?FROM stdin;");
    private static final Pattern INSERT =
            Pattern.compile("INSERT INTO " + NAME + "(?:\\(([^)]*+)\\)\\s*+)?(?:OVERRIDING SYSTEM VALUE )?VALUES");

    /** ChirpStack's other events, and its list of devices, have counters too. */
    private static final Pattern OTHER_FRAMES = Pattern.compile(
            "(?i)device|(event|device)_(join|(tx_?)?ack|log|error|status|location|integration|queue|activation).*|.*downlink.*");

    private static final String ESCAPES = "bfnrtv";
    private static final String MEANINGS = "\b\f\n\r\t\u000b";

    private final LineReader lines;
    private final Map<String, List<String>> declared = new HashMap<>();
    private LineReader.@Nullable Line line;

    SqlDump(InputStream in) {
        lines = new LineReader(in);
    }

    void read(ContainerListener contents) throws IOException {
        for (line = lines.next(); line != null; ) {
            Matcher create = CREATE.matcher(line.text().stripTrailing());
            Matcher copy = COPY.matcher(line.text().stripTrailing());
            Matcher insert = INSERT.matcher(line.text());
            if (create.matches()) {
                declared.put(create.group(1), declaredColumns());
            } else if (copy.matches()) {
                table(copy, this::copiedRow, contents);
                if (line == null) {
                    contents.damaged("the dump is cut short");
                }
            } else if (insert.lookingAt()) {
                table(insert, new InsertedRows(insert.group(1)), contents);
            } else {
                line = lines.next();
            }
        }
    }

    private List<String> declaredColumns() throws IOException {
        List<String> columns = new ArrayList<>();
        for (line = lines.next(); line != null && line.text().startsWith(" "); line = lines.next()) {
            String text = line.text().strip();
            if (!text.startsWith("CONSTRAINT ")) {
                columns.add(text.split(text.startsWith("\"") ? "(?<=.)\"" : " ", 2)[0].replace("\"", ""));
            }
        }
        return columns;
    }

    private void table(Matcher statement, RowSource rows, ContainerListener contents) throws IOException {
        String table = statement.group(1).replace("\"", "");
        List<String> headings = statement.group(2) == null
                ? declared.getOrDefault(statement.group(1), List.of())
                : Arrays.stream(statement.group(2).split(","))
                        .map(column -> column.strip().replace("\"", ""))
                        .toList();
        if (!OTHER_FRAMES.matcher(table).matches()) {
            contents.table(
                    "table " + table,
                    true,
                    (name, settings) -> FrameTable.withHeadings(name, headings, rows, settings));
        }
        for (Row unread = rows.next(); unread != null; ) {
            unread = rows.next();
        }
    }

    private @Nullable Row copiedRow() throws IOException {
        if (line != null && !endsCopy(line)) {
            line = lines.next();
        }
        if (line == null || endsCopy(line)) {
            return null;
        }
        List<String> cells = Arrays.stream(line.text().split("\t", -1))
                .map(String::strip)
                .map(SqlDump::unescape)
                .toList();
        return new Row(line.number(), line.text(), cells, line.tooLong() ? EventLimits.TOO_LARGE : null);
    }

    private static boolean endsCopy(LineReader.Line line) {
        return line.text().stripTrailing().equals("\\.");
    }

    private static String unescape(String cell) {
        if (cell.indexOf('\\') < 0 || cell.equals("\\N")) {
            return cell.equals("\\N") ? "" : cell;
        }
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < cell.length(); at++) {
            char next = cell.charAt(at);
            if (next == '\\' && at + 1 < cell.length()) {
                next = cell.charAt(++at);
                next = ESCAPES.indexOf(next) < 0 ? next : MEANINGS.charAt(ESCAPES.indexOf(next));
            }
            text.append(next);
        }
        return withoutByteaMark(text.toString());
    }

    private static String withoutByteaMark(String cell) {
        return cell.startsWith("\\x") && FieldValues.isHex(cell.substring(2)) ? cell.substring(2) : cell;
    }

    /** The rows of the INSERT statements into one table that follow each other. */
    private final class InsertedRows implements RowSource {
        private final String table;

        /** The position in the current line; -1 between statements. */
        private int at = -1;

        InsertedRows(String table) {
            this.table = table;
        }

        @Override
        public @Nullable Row next() throws IOException {
            while (line != null) {
                if (at < 0 && line.text().isBlank()) {
                    line = lines.next();
                } else if (at < 0) {
                    Matcher insert = INSERT.matcher(line.text());
                    if (!insert.lookingAt() || !insert.group(1).equals(table)) {
                        return null;
                    }
                    at = insert.end();
                } else {
                    int next = take();
                    if (next == '(') {
                        return tuple(requireNonNull(line));
                    }
                    if (next == ';') {
                        at = -1;
                        line = lines.next();
                    }
                }
            }
            return null;
        }

        private Row tuple(LineReader.Line first) throws IOException {
            List<String> cells = new ArrayList<>();
            StringBuilder cell = new StringBuilder();
            boolean quoted = false;
            int previous = 0;
            for (int next = take();
                    next >= 0 && cell.length() <= EventLimits.MAX_BYTES;
                    previous = next, next = take()) {
                if (next == '\'') {
                    cell.append(!quoted && previous == '\'' ? "'" : "");
                    quoted = !quoted;
                } else if (quoted || (next != ',' && next != ')')) {
                    cell.append((char) next);
                } else {
                    cells.add(withoutByteaMark(cell.toString().strip()));
                    cell.setLength(0);
                    if (next == ')') {
                        return new Row(first.number(), first.text(), cells, null);
                    }
                }
            }
            return new Row(first.number(), first.text(), cells, "the row is cut short");
        }

        /** Returns the next character, a line feed between lines, or -1 at the end. */
        private int take() throws IOException {
            if (line == null) {
                return -1;
            }
            if (at < line.text().length()) {
                return line.text().charAt(at++);
            }
            line = lines.next();
            at = 0;
            return '\n';
        }
    }
}
