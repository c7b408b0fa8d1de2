package org.loratwin.app.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table for a terminal. Columns of numbers are set to the right. */
public final class TerminalTable {
    private static final Pattern NUMBER = Pattern.compile("[-<≤ ]*[\\d.,]+(e-?\\d+)?( ?\\S{1,3})?|-|");

    private final List<List<String>> rows = new ArrayList<>();

    public TerminalTable(String... headings) {
        rows.add(List.of(headings));
    }

    /** Adds a row with one cell per heading. */
    public void add(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> TerminalText.printable(cell.toString()))
                .toList());
    }

    public void print(PrintWriter out) {
        String format = IntStream.range(0, rows.get(0).size())
                .mapToObj(this::columnFormat)
                .collect(Collectors.joining("  "));
        rows.forEach(row -> out.println(String.format(format, row.toArray()).stripTrailing()));
    }

    private String columnFormat(int column) {
        int width =
                rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
        boolean numbers = rows.stream()
                .skip(1)
                .allMatch(row -> NUMBER.matcher(row.get(column)).matches());
        return (numbers ? "%" : "%-") + Math.max(1, width) + "s";
    }
}
