package org.loratwin.connectors.table;

import java.math.BigDecimal;

/** Numbers of typed files as the text of a cell. */
public final class CellText {
    private CellText() {}

    /** Writes no exponent, since a cell with one is taken for a number that a spreadsheet has rounded. */
    public static String of(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e18) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        return text.indexOf('E') < 0 ? text : new BigDecimal(text).toPlainString();
    }
}
