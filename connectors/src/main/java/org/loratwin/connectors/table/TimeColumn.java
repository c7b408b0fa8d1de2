package org.loratwin.connectors.table;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.Dates;
import org.loratwin.connectors.event.Times;

/** Reads the times of a table's rows, in their order in the file. */
final class TimeColumn {
    private final int dateColumn;
    private final int clockColumn;
    private final DateOrder order;
    private final ZoneId zone;
    private final boolean spreadsheetDays;
    private String lastText = "";
    private long lastMs = Times.NONE;

    TimeColumn(Columns columns, DateOrder order, ZoneId zone) {
        dateColumn = columns.of(ColumnRole.TIME);
        List<String> sample = columns.sample(ColumnRole.TIME);
        clockColumn = sample.stream().anyMatch(cell -> cell.contains(":") && !cell.contains("00:00:00"))
                ? -1
                : columns.of(ColumnRole.CLOCK);
        this.order = order;
        this.zone = zone;
        spreadsheetDays = 10
                        * sample.stream()
                                .filter(cell -> Dates.ofSpreadsheetDays(cell) != Times.NONE)
                                .count()
                > 8L * sample.size();
    }

    /** Returns the time that a cell means in some order of day and month, or {@link Times#NONE}. */
    static long anyReading(String cell) {
        long timeMs = Dates.ofSpreadsheetDays(cell);
        for (DateOrder order : DateOrder.values()) {
            timeMs = timeMs != Times.NONE ? timeMs : parse(cell, order, ZoneOffset.UTC);
        }
        return timeMs;
    }

    private static long parse(String text, DateOrder order, ZoneId zone) {
        long timeMs = Dates.parse(text, order, zone);
        return timeMs != Times.NONE ? timeMs : Times.ofEpoch(LocaleNumbers.whole(text));
    }

    /** Returns the row's time, or {@link Times#NONE}. */
    long read(Row row) {
        String text = row.value(dateColumn);
        long days = spreadsheetDays ? Dates.ofSpreadsheetDays(text) : Times.NONE;
        if (days != Times.NONE) {
            LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli(days), ZoneOffset.UTC);
            text = clockColumn < 0 ? local.toString() : local.toLocalDate().toString();
        }
        if (clockColumn >= 0) {
            text = row.value(clockColumn).isEmpty()
                    ? ""
                    : text.replaceFirst("[ T]00:00:00.*", "") + " " + row.value(clockColumn);
        }
        if (text.isEmpty()) {
            return Times.NONE;
        }
        if (!text.equals(lastText)) {
            lastMs = nearestInRepeatedHour(text, parse(text, order, zone));
            lastText = text;
        }
        return lastMs;
    }

    /** When clocks go back, a local time comes twice; the row before tells which is meant. */
    private long nearestInRepeatedHour(String text, long timeMs) {
        if (timeMs == Times.NONE
                || lastMs == Times.NONE
                || zone instanceof ZoneOffset
                || parse(text, order, ZoneOffset.MAX) == timeMs) {
            return timeMs;
        }
        long laterMs = Instant.ofEpochMilli(timeMs)
                .atZone(zone)
                .withLaterOffsetAtOverlap()
                .toInstant()
                .toEpochMilli();
        return Math.abs(laterMs - lastMs) < Math.abs(timeMs - lastMs) ? laterMs : timeMs;
    }
}
