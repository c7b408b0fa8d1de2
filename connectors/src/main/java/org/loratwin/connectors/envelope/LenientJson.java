package org.loratwin.connectors.envelope;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventLimits;

/** Parses JSON as programs print it: also with NaN, a trailing comma, or as a Python dictionary. */
public final class LenientJson {
    private static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(EventLimits.MAX_DEPTH)
                            .build())
                    .enable(
                            JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_TRAILING_COMMA,
                            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
                    .build())
            .build();
    private static final Pattern PYTHON_START = Pattern.compile("[\\[\\s]*+\\{\\s*+'");
    private static final Map<String, String> PYTHON_WORDS =
            Map.of("True", "true", "False", "false", "None", "null", "nan", "NaN");

    /** A value, and the position just past it. */
    record Parsed(JsonNode value, int end) {}

    private LenientJson() {}

    /** Returns the value that is the whole text, or null if it is none. */
    public static @Nullable JsonNode parse(String text) {
        Parsed parsed = parseAt(text, 0);
        return parsed != null && text.substring(parsed.end()).isBlank() ? parsed.value() : null;
    }

    /** Returns a streaming parser with the same leniency. */
    public static JsonParser parser(byte[] bytes, int from, int to) throws IOException {
        return MAPPER.createParser(bytes, from, to - from);
    }

    /** Returns the object or array that starts there, or null if it is broken. */
    static @Nullable Parsed parseAt(String text, int from) {
        String rest = text.substring(from);
        try (JsonParser parser =
                MAPPER.createParser(PYTHON_START.matcher(rest).lookingAt() ? fromPython(rest) : rest)) {
            JsonNode value = MAPPER.readTree(parser);
            return value == null || !value.isContainerNode()
                    ? null
                    : new Parsed(value, from + (int) parser.currentLocation().getCharOffset());
        } catch (IOException e) {
            return null;
        }
    }

    /** Respells Python's words outside strings. Each is as long as JSON's, so positions stay. */
    private static String fromPython(String text) {
        StringBuilder json = new StringBuilder(text);
        char quote = 0;
        for (int at = 0; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            char next = text.charAt(at);
            if (quote != 0) {
                quote = next == quote ? 0 : quote;
            } else if (next == '\'' || next == '"') {
                quote = next;
            } else if (Character.isLetter(next)) {
                for (Map.Entry<String, String> word : PYTHON_WORDS.entrySet()) {
                    if (text.startsWith(word.getKey(), at)) {
                        json.replace(at, at + word.getKey().length(), word.getValue());
                    }
                }
            }
        }
        return json.toString();
    }
}
