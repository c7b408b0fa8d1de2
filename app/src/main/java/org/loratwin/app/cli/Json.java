package org.loratwin.app.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import org.loratwin.twin.ControlCharacters;

/** JSON as every command prints it. */
public final class Json {
    public static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    /** Returns a line of JSON with escapes for the characters that JSON allows but a terminal would obey. */
    public static String escaped(String line) {
        return ControlCharacters.ONE
                .matcher(line)
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }

    /** Prints one indented document. */
    public static void print(PrintWriter out, Object document) {
        try {
            MAPPER.writerWithDefaultPrettyPrinter()
                    .writeValueAsString(document)
                    .lines()
                    .forEach(line -> out.print(escaped(line) + System.lineSeparator()));
            out.flush();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
