package org.loratwin.connectors.recording;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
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

    private static final Pattern JSON_START = Pattern.compile("\\A[\\s\\[]*+(\\{\\s*+(\"|}|\\z)|\\]\\s*+\\z)");
    /** An event at the start of a line or after a topic, which a cell of a table never is. */
    private static final Pattern JSON_LINE =
            Pattern.compile("^[ \\t\\[,]*+(?:[^\"{\\r\\n,;\\t]{1,300} )?\\{\\s*+\"[^\"]", Pattern.MULTILINE);

    static FileFormat of(byte[] head) {
        int first = Encodings.skipBlank(head, 0, head.length);
        if (first == head.length) {
            return EMPTY;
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

    /** Returns whether text that is no table holds JSON events after a topic, a title or a broken start. */
    static boolean holdsJson(byte[] head) {
        int first = Encodings.skipBlank(head, 0, head.length);
        return JSON_LINE
                .matcher(new String(head, first, head.length - first, StandardCharsets.ISO_8859_1))
                .find();
    }
}
