package org.loratwin.app.cli;

import java.util.Locale;
import org.loratwin.twin.ControlCharacters;

/** Users' text on a terminal. */
public final class TerminalText {

    private TerminalText() {}

    /** Returns a constant's name as users see it, such as {@code step-down}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the text on one line, with nothing that a terminal would obey. */
    public static String printable(String text) {
        return ControlCharacters.blank(text);
    }
}
