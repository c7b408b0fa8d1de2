package org.loratwin.connectors.recording;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.loratwin.connectors.event.Encodings;

/** The kinds of file, told apart by their first bytes and never by their names. */
enum FileFormat {
    EMPTY,
    JSON,
    PROTOBUF,
    /** Protobuf events in hex or base64, one a line. */
    ENCODED_PROTOBUF,
    /** A table, if it has the columns for one. */
    TEXT,
    BINARY;

    private static final int LINES_JUDGED = 100;
    private static final Pattern JSON_START =
            Pattern.compile("\\A(?:(?:#|//|```).*+\\s*+){0,3}[\\s\\[]*+(\\{\\s*+(\"|}|\\z)|\\]\\s*+\\z)");
    /** An event at the start of a line or after a topic, as {@code mosquitto_sub} writes it. */
    private static final Pattern PLAIN_LINE = Pattern.compile("[\\[,]*+(?:[^\\s\"'{,;]{1,300} )?\\{\\s*+(\"[^\"]|$)");

    /** {@code whole} says whether the head is all of the file. */
    static FileFormat of(byte[] head, boolean whole) {
        int first = Encodings.skipBlank(head, 0, head.length);
        if (first == head.length) {
            return whole ? EMPTY : JSON;
        }
        if (ProtobufReader.recognises(head)) {
            return PROTOBUF;
        }
        String text = new String(head, first, head.length - first, StandardCharsets.ISO_8859_1);
        if (JSON_START.matcher(text).lookingAt()) {
            return JSON;
        }
        if (text.chars()
                        .limit(1024)
                        .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c))
                        .count()
                > 8) {
            return BINARY;
        }
        if (ProtobufReader.recognisesEncoded(text)) {
            return ENCODED_PROTOBUF;
        }
        return TEXT;
    }

    /**
     * Returns whether the text is JSON events with at most a topic before each, so that any other line is damage. In a
     * log other lines are the rule.
     */
    static boolean isPlainJson(byte[] head) {
        int first = Encodings.skipBlank(head, 0, head.length);
        Map<Boolean, Long> lines = new String(head, first, head.length - first, StandardCharsets.ISO_8859_1)
                .lines()
                .filter(line -> !line.isBlank() && " \t]}\"".indexOf(line.charAt(0)) < 0)
                .limit(LINES_JUDGED)
                .collect(Collectors.partitioningBy(
                        line -> PLAIN_LINE.matcher(line).lookingAt(), Collectors.counting()));
        long plain = lines.getOrDefault(true, 0L);
        return plain > 0 && lines.getOrDefault(false, 0L) <= Math.max(2, plain / 4);
    }
}
