package org.loratwin.connectors.event;

import java.nio.charset.StandardCharsets;

/** What one event may cost. */
public final class EventLimits {
    public static final int MAX_BYTES = 1 << 20;
    public static final int MAX_DEPTH = 64;
    public static final String TOO_LARGE = "the event is larger than the limit of 1 MiB";
    static final String TOO_DEEP = "the event nests deeper than the limit of 64 levels";
    private static final int EXCERPT_BYTES = 200;

    private EventLimits() {}

    /** Returns the start of an event, for its reject. */
    public static String excerpt(byte[] bytes, int from, int to) {
        return new String(bytes, from, Math.min(to - from, EXCERPT_BYTES), StandardCharsets.UTF_8).strip();
    }

    public static String excerpt(String text) {
        return text.substring(0, Math.min(text.length(), EXCERPT_BYTES)).strip();
    }

    /** Returns a user's value in quotes, cut to a length that fits a sentence. */
    public static String quote(String value) {
        return "'" + (value.length() > 40 ? value.substring(0, 40) + "..." : value) + "'";
    }
}
