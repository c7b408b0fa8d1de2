package org.loratwin.app.report;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.loratwin.app.cli.TerminalTable;
import org.loratwin.app.cli.TerminalText;

/** Paragraphs and tables as the lines that they take on a terminal. */
public final class TerminalLines {
    private static final int WIDTH = 100;

    /** A space at which a line may end: not that of "3 %" or of "r = 3". */
    private static final Pattern BREAK = Pattern.compile(" (?![%=])(?<!= )");

    private TerminalLines() {}

    public static List<String> paragraph(String text) {
        return paragraph("", text);
    }

    /** Wraps text to the right of a label. */
    static List<String> paragraph(String label, String text) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder(label);
        for (String word : BREAK.split(TerminalText.printable(text), -1)) {
            boolean first = line.length() == label.length();
            if (!first && line.length() + 1 + word.length() > WIDTH) {
                lines.add(line.toString());
                line = new StringBuilder(" ".repeat(label.length()));
            } else if (!first) {
                line.append(' ');
            }
            line.append(word);
        }
        lines.add(line.toString());
        return lines;
    }

    /** Returns no line for a table without rows. */
    public static List<String> table(TextTable grid) {
        if (grid.rows().isEmpty()) {
            return List.of();
        }
        TerminalTable table = new TerminalTable(grid.headings().toArray(String[]::new));
        grid.rows().forEach(row -> table.add(row.toArray()));
        StringWriter text = new StringWriter();
        table.print(new PrintWriter(text));
        return text.toString().lines().toList();
    }
}
