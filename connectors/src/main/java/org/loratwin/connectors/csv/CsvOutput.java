package org.loratwin.connectors.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which a user's text stays text when a spreadsheet opens it. */
public final class CsvOutput implements Closeable {
    private static final String FORMULA_STARTS = "=+-@";

    private final CsvWriter csv;

    /** Closing this closes the writer. */
    public CsvOutput(Writer out) {
        csv = CsvWriter.builder().build(out);
    }

    /** Writes one row. Numbers are written in full, with no exponent; null and NaN leave the cell empty. */
    public void row(@Nullable Object... cells) {
        csv.writeRecord(Arrays.stream(cells).map(CsvOutput::cell).toList());
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(((Number) value).doubleValue())
                    ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
                    : "";
        }
        String text = value == null ? "" : value.toString();
        return value instanceof Number || !startsFormula(text) ? text : "'" + text;
    }

    /** Spreadsheets skip blanks and control characters before they look for a formula. */
    private static boolean startsFormula(String text) {
        String visible = text.trim();
        return text.startsWith("\t")
                || text.startsWith("\r")
                || (!visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0);
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
