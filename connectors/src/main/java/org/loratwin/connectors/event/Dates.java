package org.loratwin.connectors.event;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates as people, dashboards and spreadsheets spell them. */
public final class Dates {
    private static final Pattern NUMBER = Pattern.compile("\\d+([.,]\\d+)?([eE]\\+?\\d{1,2})?");
    private static final Pattern COMPACT =
            Pattern.compile("(20\\d\\d)(\\d\\d)(\\d\\d)[T_ -]?(\\d\\d)(\\d\\d)(\\d\\d)(\\.\\d+)?(Z|[+-]\\d{4})?");
    private static final Pattern CLOCK = Pattern.compile(
            "(?<!\\d)(\\d{1,2})[:h](\\d\\d)(?::(\\d\\d)(?:[.,:](\\d{1,12}))?)?(?:\\s?([ap])\\.?m\\b\\.?)?"
                    + "(?:\\s?(?:utc|gmt)?\\s?([+-])(\\d{1,2})(?::?(\\d\\d))?(?![\\d/.-])|\\s?(z|utc|gmt|[a-z]{1,3}t)\\b)?");
    private static final Pattern DOTTED_CLOCK =
            Pattern.compile("(?<=\\d{4}[ ,t]|\\d\\d[ t])(\\d{1,2})\\.(\\d\\d)(?:\\.(\\d\\d))?$");
    private static final Pattern TOKEN = Pattern.compile("\\d{1,4}|\\p{L}+");
    private static final Pattern REMARK = Pattern.compile("\\(.*\\)|\\[.*]");
    private static final List<Pattern> MONTHS = Stream.of(
                    "jan|ene|gen",
                    "feb|f[eé]v",
                    "m[aä]r|mrz|mrt",
                    "apr|avr|abr",
                    "ma[yig]|mei",
                    "jun|juin|giu",
                    "jul|juil|lug",
                    "aug|ao[uû]|ago",
                    "se[pt]",
                    "o[ckut]t",
                    "nov",
                    "d[eéi][cz]")
            .map(Pattern::compile)
            .toList();
    /** Only the abbreviations that mean one thing; a zone that is off by a fixed amount changes no count. */
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("wet", 0),
            Map.entry("west", 1),
            Map.entry("bst", 1),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("eet", 2),
            Map.entry("eest", 3),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cst", -6),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7),
            Map.entry("jst", 9),
            Map.entry("aest", 10),
            Map.entry("aedt", 11),
            Map.entry("nzst", 12),
            Map.entry("nzdt", 13));

    private static final double SPREADSHEET_DAY_OF_1970 = 25_569;

    private Dates() {}

    /** Reads a date, with or without its time of day, or an epoch time; else returns {@link Times#NONE}. */
    public static long parse(String text, DateOrder order, ZoneId zone) {
        if (text.length() > 80) {
            return Times.NONE;
        }
        if (zone.equals(ZoneOffset.UTC)) {
            byte[] ascii = text.getBytes(StandardCharsets.US_ASCII);
            long iso = Times.ofIso(ascii, 0, ascii.length);
            if (iso != Times.NONE) {
                return iso;
            }
        }
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return parse(compact.replaceFirst("$1-$2-$3 $4:$5:$6$7$8"), order, zone);
        }
        if (NUMBER.matcher(text).matches()) {
            return Times.ofEpoch(Double.parseDouble(text.replace(',', '.')));
        }
        try {
            return spelled(text.toLowerCase(Locale.ROOT).replace('\u202f', ' ').replace('\u00a0', ' '), order, zone);
        } catch (DateTimeException e) {
            return Times.NONE;
        }
    }

    /** Reads a spreadsheet's count of days since 1900 that falls between 2010 and 2064; else returns {@link Times#NONE}. */
    public static long ofSpreadsheetDays(String text) {
        double days = NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : 0;
        return days > 40_179 && days < 60_000 ? Math.round((days - SPREADSHEET_DAY_OF_1970) * 86_400_000) : Times.NONE;
    }

    /** Returns whether the text is a time of day with no date. */
    public static boolean isClock(String text) {
        return text.length() < 40
                && CLOCK.matcher(text.toLowerCase(Locale.ROOT)).matches();
    }

    private static long spelled(String text, DateOrder order, ZoneId zone) {
        String plain = REMARK.matcher(text).replaceAll("").strip();
        if (plain.indexOf(':') < 0) {
            plain = DOTTED_CLOCK
                    .matcher(plain)
                    .replaceFirst(dotted -> dotted.group().replace('.', ':'));
        }
        Matcher clock = CLOCK.matcher(plain);
        if (!clock.find()) {
            return date(plain, order).atStartOfDay(zone).toInstant().toEpochMilli();
        }
        LocalDate date = date(plain.substring(0, clock.start()) + " " + plain.substring(clock.end()), order);
        return date.atTime(timeOfDay(clock))
                .atZone(zone(clock, zone))
                .toInstant()
                .toEpochMilli();
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = number(clock.group(1));
        if (clock.group(5) != null) {
            hour = hour % 12 + (clock.group(5).equals("p") ? 12 : 0);
        }
        int millis = clock.group(4) == null ? 0 : number((clock.group(4) + "00").substring(0, 3));
        return LocalTime.of(hour, number(clock.group(2)), number(clock.group(3)), millis * 1_000_000);
    }

    private static ZoneId zone(Matcher clock, ZoneId otherwise) {
        if (clock.group(6) != null) {
            int sign = clock.group(6).equals("-") ? -1 : 1;
            return ZoneOffset.ofHoursMinutes(sign * number(clock.group(7)), sign * number(clock.group(8)));
        }
        Integer hours = clock.group(9) == null ? null : ZONE_HOURS.get(clock.group(9));
        return hours == null ? otherwise : ZoneOffset.ofHours(hours);
    }

    private static LocalDate date(String text, DateOrder order) {
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (!Character.isLetter(text.charAt(token.start()))) {
                numbers.add(token.group());
            }
            // The last name wins, as a weekday comes first and "mardi" starts like March.
            else if (monthOf(token.group()) > 0) {
                month = monthOf(token.group());
            }
        }
        if (numbers.size() == 2 && month > 0) {
            int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
            return LocalDate.of(year(numbers.get(yearAt)), month, number(numbers.get(1 - yearAt)));
        }
        if (numbers.size() != 3) {
            throw new DateTimeException("no date");
        }
        if (numbers.get(0).length() == 4
                || (order == DateOrder.YMD && numbers.get(2).length() < 4)) {
            return LocalDate.of(year(numbers.get(0)), number(numbers.get(1)), number(numbers.get(2)));
        }
        int dayAt = order == DateOrder.MDY ? 1 : 0;
        return LocalDate.of(year(numbers.get(2)), number(numbers.get(1 - dayAt)), number(numbers.get(dayAt)));
    }

    private static int monthOf(String word) {
        return IntStream.range(0, 12)
                        .filter(i -> MONTHS.get(i).matcher(word).lookingAt())
                        .findFirst()
                        .orElse(-1)
                + 1;
    }

    private static int year(String digits) {
        if (digits.length() == 4) {
            return number(digits);
        }
        if (digits.length() != 2) {
            throw new DateTimeException("no year");
        }
        return number(digits) + (number(digits) < 70 ? 2000 : 1900);
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
