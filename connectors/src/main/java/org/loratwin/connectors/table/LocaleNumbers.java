package org.loratwin.connectors.table;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loratwin.connectors.event.FieldValues;

/** Numbers as spreadsheets show them in any locale. NaN stands for a cell that holds none. */
final class LocaleNumbers {
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([.,' \u2019])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)[.,](\\d+))?");
    private static final Pattern DRESSED =
            Pattern.compile("(?i)([-(+]?) ?([\\d.,' \u2019]*\\d(?:e[-+]?\\d+)?) ?([-)]?) ?(?:dbm?|[km]?hz)?");
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,8}");
    private static final int LONGEST = 40;

    private LocaleNumbers() {}

    /** Reads a quantity, in which a single point or comma starts the decimals. */
    static double decimal(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return Double.NaN;
        }
        if (plain(cell)) {
            return FieldValues.number(cell.replace(',', '.'));
        }
        Matcher parts = DRESSED.matcher(ascii(cell));
        if (!parts.matches()) {
            return Double.NaN;
        }
        double size = FieldValues.number(parts.group(2).replace(',', '.'));
        boolean negative = parts.group(1).equals("-") || !parts.group(3).isEmpty();
        return (negative ? -1 : 1) * (Double.isNaN(size) ? grouped(parts.group(2)) : size);
    }

    /** Reads a count, in which a point or comma before three digits groups thousands. */
    static double whole(String cell) {
        if (cell.length() > LONGEST) {
            return Double.NaN;
        }
        if (marks(cell) == 0) {
            return FieldValues.number(cell);
        }
        if (HEX.matcher(cell).matches()) {
            return (double) Long.parseLong(cell.substring(2), 16);
        }
        double grouped = grouped(ascii(cell));
        return Double.isNaN(grouped) ? decimal(cell) : grouped;
    }

    private static double grouped(String text) {
        Matcher parts = GROUPED.matcher(text);
        return parts.matches()
                ? FieldValues.number(text.replace(parts.group(1), "").replace(',', '.'))
                : Double.NaN;
    }

    private static boolean plain(String cell) {
        int point = Math.max(cell.indexOf('.'), cell.indexOf(','));
        return marks(cell) == (cell.charAt(0) == '-' ? 1 : 0) + (point < 0 ? 0 : 1);
    }

    private static int marks(String cell) {
        int marks = 0;
        for (int i = 0; i < cell.length(); i++) {
            marks += cell.charAt(i) < '0' || cell.charAt(i) > '9' ? 1 : 0;
        }
        return marks;
    }

    private static String ascii(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2013', '-');
    }
}
