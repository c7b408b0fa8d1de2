package org.loratwin.app.cli;

import java.util.Locale;
import java.util.regex.Pattern;

/** Users' text on a terminal. */
public final class TerminalText {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");

    private TerminalText() {}

    /** Returns a constant's name as users see it, such as {@code step-down}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the text on one line, with nothing that a terminal would obey. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }
}
