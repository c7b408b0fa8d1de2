package org.loratwin.app.cli;

import java.util.regex.Pattern;

/** Users' text on a terminal. */
public final class Text {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");

    private Text() {}

    /** Returns the text on one line, with nothing that a terminal would obey. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }
}
