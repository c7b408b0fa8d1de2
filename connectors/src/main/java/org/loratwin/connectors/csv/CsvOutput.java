package org.loratwin.connectors.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.ControlCharacters;

/** Writes CSV in which a user's text stays text when a spreadsheet opens it. */
public final class CsvOutput implements Closeable {
    /**
     * Where a formula could start, after any blanks. A spreadsheet that expects semicolons starts a cell after each, and
     * then pays no heed to our quotes.
     */
    private static final Pattern BEFORE_FORMULA = Pattern.compile("(?<=^|;)(?=[ \"]*+[=+\\-@])");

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
        return value instanceof Number
                ? text
                : BEFORE_FORMULA.matcher(ControlCharacters.blank(text)).replaceAll("'");
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
