package org.loratwin.twin;

import java.util.regex.Pattern;

/** The characters in users' text that a terminal would obey, or that would reorder the text around them. */
public final class ControlCharacters {
    /** Matches one: a control code, a line or paragraph separator, or a mark of writing direction. */
    public static final Pattern ONE =
            Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u061c\\u200e\\u200f\\u202a-\\u202e\\u2066-\\u2069]");

    private static final Pattern RUN = Pattern.compile(ONE.pattern() + "+");

    private ControlCharacters() {}

    /** Returns the text with a space for each run of them. */
    public static String blank(String text) {
        return RUN.matcher(text).replaceAll(" ");
    }
}
