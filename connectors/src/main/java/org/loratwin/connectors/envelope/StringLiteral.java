package org.loratwin.connectors.envelope;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.event.FieldValues;

/**
 * The text of a string as a program logged it: with the escapes of Python, JSON or Go, or the doubled quotes of CSV.
 *
 * @param end the position just past its closing quote, or the end of the line if it has none
 */
record StringLiteral(String text, int end) {
    private static final String ESCAPES = "nrtbf";
    private static final String MEANINGS = "\n\r\t\b\f";

    /** Reads from a position inside the string up to its closing quote. */
    static StringLiteral read(String line, int from, char quote) {
        StringBuilder text = new StringBuilder();
        // CSV doubles its quotes and knows no backslash.
        boolean csv = quote == '"'
                && line.startsWith("\"\"", line.indexOf('"', from))
                && line.charAt(line.indexOf('"', from) - 1) != '\\';
        int at = from;
        while (at < line.length()) {
            char next = line.charAt(at);
            if (next == '\\' && !csv && at + 1 < line.length()) {
                at = unescape(line, at, text);
            } else if (next != quote) {
                text.append(next);
                at++;
            } else if (at + 1 < line.length() && line.charAt(at + 1) == quote) {
                text.append(quote);
                at += 2;
            } else {
                return new StringLiteral(text.toString(), at + 1);
            }
        }
        return new StringLiteral(text.toString(), at);
    }

    /** Appends what the escape at that position means, and returns the position after it. */
    private static int unescape(String line, int from, StringBuilder text) {
        // Python writes each byte of a UTF-8 character as an escape of its own.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int at = from;
        for (; line.startsWith("\\x", at) && isHex(line, at + 2, 2); at += 4) {
            bytes.write(HexFormat.fromHexDigits(line, at + 2, at + 4));
        }
        if (at > from) {
            text.append(Encodings.text(bytes.toByteArray(), 0, bytes.size()));
            return at;
        }
        char kind = line.charAt(at + 1);
        if (kind == 'u' && isHex(line, at + 2, 4)) {
            text.append((char) HexFormat.fromHexDigits(line, at + 2, at + 6));
            return at + 6;
        }
        text.append(ESCAPES.indexOf(kind) < 0 ? kind : MEANINGS.charAt(ESCAPES.indexOf(kind)));
        return at + 2;
    }

    private static boolean isHex(String line, int from, int count) {
        return from + count <= line.length() && FieldValues.isHex(line.substring(from, from + count));
    }
}
