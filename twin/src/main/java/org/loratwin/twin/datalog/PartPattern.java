package org.loratwin.twin.datalog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.field.Field;

/**
 * One kind of part in a payload, written as words: a byte in hex, {@code ??} for any byte, eight bits such as
 * {@code [?1??0001]}, and {@code {name}} for a field's bytes. {@code {time}} makes the part a log record, {@code {none}}
 * says that the log has nothing, a leading {@code @3} limits it to that port, and a final {@code ...} takes the rest.
 */
final class PartPattern {
    static final int TIME_BYTES = 4;

    private final List<FixedBits> fixed = new ArrayList<>();
    private final List<FieldPlace> places = new ArrayList<>();
    private @Nullable Integer port;
    private int length;
    private int timeAt = -1;
    private boolean saysNone;
    private boolean takesRest;

    private record FixedBits(int at, int mask, int value) {}

    private record FieldPlace(int at, Field field) {}

    PartPattern(String text, List<Field> fields) {
        for (String word : words(text)) {
            if (takesRest) {
                throw new BadInputException("'" + text + "' goes on after ...");
            }
            add(word, fields);
        }
        if (length == 0 && !takesRest) {
            throw new BadInputException("'" + text + "' has no bytes");
        }
    }

    /** Splits a pattern at its spaces, but for those in a field's name. */
    static List<String> words(String text) {
        return Pattern.compile("\\{[^}]*}|[^\\s{]+|\\{")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private void add(String word, List<Field> fields) {
        if (word.matches("\\p{XDigit}{2}")) {
            fixed.add(new FixedBits(length++, 0xFF, HexFormat.fromHexDigits(word)));
        } else if (word.matches("\\[[01?]{8}]")) {
            String bits = word.substring(1, 9);
            fixed.add(new FixedBits(
                    length++,
                    Integer.parseInt(bits.replace('0', '1').replace('?', '0'), 2),
                    Integer.parseInt(bits.replace('?', '0'), 2)));
        } else if (word.matches("@\\d{1,3}")) {
            port = Integer.valueOf(word.substring(1));
        } else {
            switch (word) {
                case "??" -> length++;
                case "..." -> takesRest = true;
                case "{none}" -> saysNone = true;
                case "{time}" -> {
                    timeAt = length;
                    length += TIME_BYTES;
                }
                default -> {
                    Field field = fields.stream()
                            .filter(known -> word.equals("{" + known.name() + "}"))
                            .findFirst()
                            .orElseThrow(() -> new BadInputException("'" + word
                                    + "' is no byte in hex, no ??, no bits in [] and no {field} of the layout"));
                    places.add(new FieldPlace(length, field));
                    length += field.type().bytes();
                }
            }
        }
    }

    boolean matches(byte[] payload, int from, @Nullable Integer heardOnPort) {
        if (from + length > payload.length || (port != null && heardOnPort != null && !port.equals(heardOnPort))) {
            return false;
        }
        return fixed.stream().allMatch(bits -> (payload[from + bits.at()] & bits.mask()) == bits.value());
    }

    /** Returns the index after a part that starts there. */
    int end(byte[] payload, int from) {
        return takesRest ? payload.length : from + length;
    }

    int length() {
        return length;
    }

    boolean isRecord() {
        return timeAt >= 0;
    }

    boolean saysNone() {
        return saysNone;
    }

    int timeAt() {
        return timeAt;
    }

    /** Copies a part's fields into a measurement, and marks the bytes that they fill. */
    void copy(byte[] payload, int from, byte[] measurement, BitSet filled) {
        for (FieldPlace place : places) {
            System.arraycopy(
                    payload,
                    from + place.at(),
                    measurement,
                    place.field().at(),
                    place.field().type().bytes());
            filled.set(place.field().at(), place.field().end());
        }
    }
}
