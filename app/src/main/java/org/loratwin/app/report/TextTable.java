package org.loratwin.app.report;

import java.util.List;
import java.util.function.Function;

/** A table of text, for a terminal or a page. */
public record TextTable(List<String> headings, List<List<String>> rows) {
    static <T> TextTable of(List<T> items, Function<T, List<String>> row, String... headings) {
        return new TextTable(List.of(headings), items.stream().map(row).toList());
    }
}
