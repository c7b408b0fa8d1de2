package org.loratwin.connectors.table;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.Dates;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.Times;

/** Learns from a table's own dates whether the day or the month comes first. */
final class DateOrderDetector {
    private static final Pattern NUMERIC_DATE =
            Pattern.compile("(?<![\\d:./-])\\d{1,2}([-/. ])\\d{1,2}\\1(?:\\d{4}|\\d\\d)(?![\\d:])");

    private final Map<DateOrder, LongSummaryStatistics> readings = new EnumMap<>(DateOrder.class);
    private String last = "";
    private @Nullable String doubt;
    private long doubtLine;
    private boolean dotted;

    void add(long line, String cell) {
        Matcher date = NUMERIC_DATE.matcher(cell);
        if (!date.find() || date.group().equals(last)) {
            return;
        }
        last = date.group();
        dotted = date.group(1).equals(".");
        Set<Long> meanings = new HashSet<>();
        for (DateOrder order : DateOrder.values()) {
            long timeMs = Dates.parse(last, order, ZoneOffset.UTC);
            if (timeMs != Times.NONE && (order != DateOrder.YMD || !last.matches(".*\\d{4}"))) {
                readingsAs(order).accept(timeMs);
                meanings.add(timeMs);
            }
        }
        if (doubt == null && meanings.size() > 1) {
            doubt = last;
            doubtLine = line;
        }
    }

    private LongSummaryStatistics readingsAs(DateOrder order) {
        return readings.computeIfAbsent(order, unused -> new LongSummaryStatistics());
    }

    /** Returns whether any date so far depends on the order. */
    boolean matters() {
        return !last.isEmpty();
    }

    /** Returns the orders that read the most dates. */
    List<DateOrder> candidates() {
        long most = readings.values().stream()
                .mapToLong(LongSummaryStatistics::getCount)
                .max()
                .orElse(0);
        List<DateOrder> orders = Arrays.stream(DateOrder.values())
                .filter(order -> readingsAs(order).getCount() == most)
                // Nobody writes the month first with dots.
                .filter(order -> !(dotted
                        && order == DateOrder.MDY
                        && readingsAs(DateOrder.DMY).getCount() == most))
                .toList();
        // Nearly every date with a short year can be read year first, but that mostly scatters them over decades.
        return orders.stream()
                .filter(order -> order != DateOrder.YMD
                        || orders.stream().allMatch(other -> other == order || spanMs(order) < spanMs(other)))
                .toList();
    }

    private long spanMs(DateOrder order) {
        return readingsAs(order).getMax() - readingsAs(order).getMin();
    }

    /**
     * Returns the order that the dates show.
     *
     * @param hint that of the recording's other tables
     * @throws AmbiguousDatesException if they show none
     */
    DateOrder order(String file, @Nullable DateOrder hint) {
        List<DateOrder> orders = candidates();
        if (hint != null && orders.contains(hint)) {
            return hint;
        }
        if (orders.size() == 1 || doubt == null) {
            return orders.get(0);
        }
        throw new AmbiguousDatesException(file + ", line " + doubtLine + ": the date " + EventLimits.quote(doubt)
                + " is ambiguous, and no other shows whether the "
                + (orders.contains(DateOrder.YMD) ? "day, month or year" : "day or the month") + " comes first; add "
                + orders.stream()
                        .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" or ")));
    }
}
