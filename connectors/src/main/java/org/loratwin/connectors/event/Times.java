package org.loratwin.connectors.event;

import java.time.DateTimeException;
import java.time.LocalDate;

/** The times that servers write, as epoch milliseconds. */
public final class Times {
    public static final long NONE = Long.MIN_VALUE;

    /** 2010, before any LoRa network. Clocks that were never set read 1970, 1980 or 2000. */
    private static final long EARLIEST_MS = 1_262_304_000_000L;

    private static final long DAY_MS = 86_400_000;

    private Times() {}

    /** Returns whether a frame can have been received then. */
    public static boolean plausible(long timeMs, long latestMs) {
        return timeMs >= EARLIEST_MS && timeMs <= latestMs;
    }

    /** Reads an epoch time whose unit, from seconds to nanoseconds, shows in its size. */
    public static long ofEpoch(double value) {
        if (!(value >= 0 && value < 1e20)) {
            return NONE;
        }
        if (value < 1e11) {
            return Math.round(value * 1e3);
        }
        if (value < 1e14) {
            return Math.round(value);
        }
        return Math.round(value < 1e17 ? value / 1e3 : value / 1e6);
    }

    /** Reads RFC 3339, with UTC for a missing zone; else returns {@link #NONE}. The JDK's parser is too slow here. */
    public static long ofIso(byte[] text, int from, int to) {
        if (to - from < 19
                || text[from + 4] != '-'
                || text[from + 7] != '-'
                || text[from + 13] != ':'
                || text[from + 16] != ':'
                || (text[from + 10] != 'T' && text[from + 10] != 't' && text[from + 10] != ' ')) {
            return NONE;
        }
        int at = from + 19;
        int millis = 0;
        if (at < to && text[at] == '.') {
            int scale = 100;
            for (at++; at < to && text[at] >= '0' && text[at] <= '9'; at++) {
                millis += scale * (text[at] - '0');
                scale /= 10;
            }
        }
        long day = epochDay(pair(text, from), pair(text, from + 2), pair(text, from + 5), pair(text, from + 8));
        int hour = pair(text, from + 11);
        int minute = pair(text, from + 14);
        int second = pair(text, from + 17);
        long offsetMinutes = offsetMinutes(text, at, to);
        if (day == NONE
                || offsetMinutes == NONE
                || (hour | minute | second) < 0
                || hour > 23
                || minute > 59
                || second > 60) {
            return NONE;
        }
        return day * DAY_MS + ((hour * 60L + minute - offsetMinutes) * 60 + second) * 1000 + millis;
    }

    private static long epochDay(int century, int year, int month, int day) {
        try {
            return (century | year) < 0
                    ? NONE
                    : LocalDate.of(century * 100 + year, month, day).toEpochDay();
        } catch (DateTimeException e) {
            return NONE;
        }
    }

    private static long offsetMinutes(byte[] text, int at, int to) {
        if (at == to || (at + 1 == to && (text[at] == 'Z' || text[at] == 'z'))) {
            return 0;
        }
        if (at + 6 != to || text[at + 3] != ':' || (text[at] != '+' && text[at] != '-')) {
            return NONE;
        }
        int hours = pair(text, at + 1);
        int minutes = pair(text, at + 4);
        return (hours | minutes) < 0 ? NONE : (text[at] == '-' ? -1 : 1) * (hours * 60L + minutes);
    }

    /** Returns the value of two digits, or -1. */
    private static int pair(byte[] text, int at) {
        int tens = text[at] - '0';
        int ones = text[at + 1] - '0';
        return tens < 0 || tens > 9 || ones < 0 || ones > 9 ? -1 : tens * 10 + ones;
    }
}
