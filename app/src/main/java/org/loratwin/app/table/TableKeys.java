package org.loratwin.app.table;

import java.util.HexFormat;

/** The parts of a table's key. Joined, they sort by the first part, then by the second, and so on. */
public final class TableKeys {
    private TableKeys() {}

    /** Ends a text, so that no part is the start of another. */
    public static String text(String text) {
        return text.replace("\0", "\0\2") + "\0\1";
    }

    public static String number(long number) {
        return HexFormat.of().toHexDigits(number ^ Long.MIN_VALUE);
    }
}
