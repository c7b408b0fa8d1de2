package org.loratwin.connectors.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;

/**
 * The line that names a table's columns. Titles and export details may stand above it.
 *
 * @param line its number, or that of its last line if headings have line breaks; in a table with no header, that of the line before the first row
 * @param headings all empty in a table with no header
 */
public record Header(long line, List<String> headings) {
    static final int LINES_SEARCHED = 60;

    private static final int MAX_COLUMNS = 2000;

    /** Returns the one that names the most roles, the first of equals; or -1 if none names two. */
    static int best(List<Header> candidates, Map<ColumnRole, String> chosen) {
        int best = -1;
        long bestScore = 1;
        for (int i = 0; i < candidates.size(); i++) {
            int size = candidates.get(i).headings.size();
            long score = size < 2 || size > MAX_COLUMNS ? 0 : candidates.get(i).score(chosen);
            if (score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    private long score(Map<ColumnRole, String> chosen) {
        Set<Integer> named = new HashSet<>();
        chosen.values().stream()
                .map(this::column)
                .filter(column -> column >= 0 && !headings.get(column).isEmpty())
                .forEach(named::add);
        for (int column = 0; column < headings.size(); column++) {
            Heading heading = Heading.of(headings.get(column));
            if (Arrays.stream(ColumnRole.values()).anyMatch(role -> heading.distance(role) != Heading.UNRELATED)) {
                named.add(column);
            }
        }
        return named.size();
    }

    /** A line whose counter is a number is the first row of a table that has no header. */
    Header orNone(Map<ColumnRole, String> chosen) {
        int counter = column(chosen.getOrDefault(ColumnRole.COUNTER, ""));
        return counter >= 0 && FieldValues.isCounter(LocaleNumbers.whole(headings.get(counter)))
                ? new Header(line - 1, Collections.nCopies(headings.size(), ""))
                : this;
    }

    /** Returns the column that a user means by a heading or a number from 1, or -1. */
    int column(String reference) {
        if (reference.matches("\\d{1,4}")) {
            int number = Integer.parseInt(reference);
            return number <= headings.size() ? number - 1 : -1;
        }
        if (reference.isEmpty() || headings.contains(reference)) {
            return reference.isEmpty() ? -1 : headings.indexOf(reference);
        }
        return headings.stream().map(Header::letters).toList().indexOf(letters(reference));
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }

    /** Returns the number of cells that a whole row has at least. */
    int width() {
        int named = new Row(line, "", headings, null).filled();
        return named > 0 ? named : headings.size();
    }

    String describe(int column) {
        return headings.get(column).isEmpty()
                ? "column " + (column + 1)
                : EventLimits.quote(headings.get(column).replace('\n', ' '));
    }

    /** Returns the first headings, for a message. */
    String listing() {
        boolean named = headings.stream().anyMatch(heading -> !heading.isEmpty());
        return IntStream.range(0, width())
                .filter(column -> !named || !headings.get(column).isEmpty())
                .limit(20)
                .mapToObj(this::describe)
                .collect(Collectors.joining(", ", "", width() > 20 ? " and others" : ""));
    }
}
