package org.loratwin.connectors.table;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.Dates;
import org.loratwin.connectors.event.Times;

/** Reads the times of a table's rows, in their order in the file. */
final class TimeColumn {
    private static final Pattern BASIC_DATE = Pattern.compile("(20\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:\\.0)?");

    /** HHMMSS or HHMM, of which a spreadsheet drops the leading zeros. */
    private static final Pattern BASIC_CLOCK = Pattern.compile("(\\d{1,6})(\\.\\d{1,3})?");

    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,' ]\\d{3}){1,2}");

    /** A time of day as a workbook stores it. */
    private static final Pattern DAY_FRACTION = Pattern.compile("0[.,]\\d+");

    private final int dateColumn;
    private final int clockColumn;
    private final DateOrder order;
    private final ZoneId zone;
    private final boolean spreadsheetDays;
    private final int clockDigits;
    private String lastText = "";
    private long lastMs = Times.NONE;

    TimeColumn(Columns columns, DateOrder order, ZoneId zone) {
        dateColumn = columns.of(ColumnRole.TIME);
        List<String> sample = columns.sample(ColumnRole.TIME);
        clockColumn = sample.stream().anyMatch(TimeColumn::hasTimeOfDay) ? -1 : columns.of(ColumnRole.CLOCK);
        int longest = columns.sample(ColumnRole.CLOCK).stream()
                .map(TimeColumn::ungrouped)
                .map(BASIC_CLOCK::matcher)
                .filter(Matcher::matches)
                .mapToInt(clock -> clock.end(1))
                .max()
                .orElse(0);
        clockDigits = longest + longest % 2;
        this.order = order;
        this.zone = zone;
        spreadsheetDays = 10
                        * sample.stream()
                                .filter(cell -> Dates.ofSpreadsheetDays(cell) != Times.NONE)
                                .count()
                > 8L * sample.size();
    }

    private static boolean hasTimeOfDay(String cell) {
        return cell.contains(":")
                ? !cell.contains("00:00:00")
                : anyReading(cell) != Times.NONE
                        && anyReading(cell) % Duration.ofDays(1).toMillis() != 0;
    }

    /** Returns whether a cell is a time of day with no date. */
    static boolean isClock(String cell) {
        return Dates.isClock(cell)
                || BASIC_CLOCK.matcher(ungrouped(cell)).matches()
                || DAY_FRACTION.matcher(cell).matches();
    }

    /** Returns a time of day with colons. */
    private String clock(String cell) {
        if (clockDigits <= 2 && (cell.equals("0") || DAY_FRACTION.matcher(cell).matches())) {
            long ms =
                    Math.round(LocaleNumbers.decimal(cell) * Duration.ofDays(1).toMillis());
            return LocalTime.MIDNIGHT
                    .plus(Duration.ofMillis(Math.min(ms, Duration.ofDays(1).toMillis() - 1)))
                    .toString();
        }
        Matcher basic = BASIC_CLOCK.matcher(ungrouped(cell));
        if (!basic.matches()) {
            return cell;
        }
        int width = basic.end(1) > clockDigits ? 6 : clockDigits;
        String digits = "0".repeat(width - basic.end(1)) + basic.group(1) + "0".repeat(6 - width);
        return digits.substring(0, 2) + ":" + digits.substring(2, 4) + ":" + digits.substring(4)
                + Objects.requireNonNullElse(basic.group(2), "");
    }

    private static String extendedDate(String text) {
        Matcher basic = text.length() > 10 ? null : BASIC_DATE.matcher(ungrouped(text));
        return basic != null && basic.matches() ? basic.replaceFirst("$1-$2-$3") : text;
    }

    /** A spreadsheet takes 20240313 and 235900 for numbers, and may mark their thousands. */
    private static String ungrouped(String cell) {
        return GROUPED.matcher(cell).matches() ? cell.replaceAll("\\D", "") : cell;
    }

    /** Returns the time that a cell means in some order of day and month, or {@link Times#NONE}. */
    static long anyReading(String cell) {
        long timeMs = Dates.ofSpreadsheetDays(cell);
        for (DateOrder order : DateOrder.values()) {
            timeMs = timeMs != Times.NONE ? timeMs : parse(extendedDate(cell), order, ZoneOffset.UTC);
        }
        return timeMs;
    }

    private static long parse(String text, DateOrder order, ZoneId zone) {
        long timeMs = Dates.parse(text, order, zone);
        return timeMs != Times.NONE ? timeMs : Times.ofEpoch(LocaleNumbers.whole(text));
    }

    /** Returns the row's time, or {@link Times#NONE}. */
    long read(Row row) {
        String text = extendedDate(row.value(dateColumn));
        long days = spreadsheetDays ? Dates.ofSpreadsheetDays(text) : Times.NONE;
        if (days != Times.NONE) {
            LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli(days), ZoneOffset.UTC);
            text = clockColumn < 0 ? local.toString() : local.toLocalDate().toString();
        }
        if (clockColumn >= 0) {
            text = row.value(clockColumn).isEmpty()
                    ? ""
                    : text.replaceFirst("[ T]00:00:00.*", "") + " " + clock(row.value(clockColumn));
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
