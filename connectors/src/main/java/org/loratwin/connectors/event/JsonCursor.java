package org.loratwin.connectors.event;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Walks JSON bytes and checks their syntax. A key becomes a {@link JsonKey} without becoming a string. It also takes NaN,
 * as Python writes it, and a comma that an edit left behind.
 *
 * <p>It is kept because ChirpStack v4 events decode 1.45 times as fast with it as with Jackson's streaming parser in its
 * place ({@code benchmarks/run DecoderSpeed}). Against a Jackson decoder that knows one server and survives no broken
 * event, the lead is 1.17.
 */
final class JsonCursor implements JsonTokens {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final int EXACT_DIGITS = 15;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?|NaN|-?Infinity");

    private final byte[] bytes;
    private final int limit;
    private int at;
    private int depth;
    private boolean unread = true;
    private boolean escaped;

    /** Starts at the value that begins at {@code from}. */
    JsonCursor(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        at = from;
        limit = to;
    }

    @Override
    public int position() {
        return at;
    }

    @Override
    public boolean atObject() {
        return unread && bytes[at] == '{';
    }

    @Override
    public boolean atArray() {
        return unread && bytes[at] == '[';
    }

    @Override
    public boolean atTrue() {
        return unread && bytes[at] == 't';
    }

    @Override
    public @Nullable JsonKey firstKey() {
        return enter('}') ? key() : null;
    }

    @Override
    public @Nullable JsonKey nextKey() {
        return step('}') ? key() : null;
    }

    @Override
    public boolean firstItem() {
        return enter(']');
    }

    @Override
    public boolean nextItem() {
        return step(']');
    }

    private boolean enter(char close) {
        if (++depth > EventLimits.MAX_DEPTH) {
            throw new BadEventException(EventLimits.TOO_DEEP);
        }
        at++;
        return more(close);
    }

    private boolean step(char close) {
        if (unread) {
            skip();
        }
        byte next = peek();
        if (next == ',') {
            at++;
        } else if (next != close) {
            throw broken("',' or '" + close + "'");
        }
        return more(close);
    }

    private boolean more(char close) {
        unread = peek() != close;
        if (!unread) {
            at++;
            depth--;
        }
        return unread;
    }

    private JsonKey key() {
        if (bytes[at] != '"') {
            throw broken("a key in double quotes");
        }
        int from = at + 1;
        int to = string();
        JsonKey key = escaped ? JsonKey.of(JsonStrings.unescape(bytes, from, to)) : JsonKey.of(bytes, from, to);
        if (peek() != ':') {
            throw broken("':'");
        }
        at++;
        peek();
        unread = true;
        return key;
    }

    /** Moves past white space, and returns the next byte. */
    private byte peek() {
        for (; at < limit; at++) {
            byte next = bytes[at];
            if (next > ' ' || (next != ' ' && next != '\n' && next != '\r' && next != '\t')) {
                return next;
            }
        }
        throw cut();
    }

    private void skip() {
        if (bytes[at] == '"') {
            int from = at + 1;
            int to = string();
            if (escaped) {
                JsonStrings.unescape(bytes, from, to);
            }
        } else if (bytes[at] == '{') {
            for (boolean more = enter('}'); more; more = step('}')) {
                key();
            }
        } else if (bytes[at] == '[') {
            boolean more = enter(']');
            while (more) {
                more = step(']');
            }
        } else {
            scalar();
        }
    }

    /** Moves past a string, and returns the position of its closing quote. */
    private int string() {
        escaped = false;
        unread = false;
        for (at = special(at + 1); at < limit; at = special(at + 2)) {
            if (bytes[at] == '"') {
                return at++;
            }
            if (bytes[at] != '\\') {
                throw broken("a closing quote");
            }
            escaped = true;
        }
        throw cut();
    }

    /** Finds the next quote, backslash or control character, eight bytes at a time. */
    private int special(int from) {
        int i = from;
        for (; i + Long.BYTES <= limit; i += Long.BYTES) {
            long word = (long) LONGS.get(bytes, i);
            long found = (((word ^ ('"' * ONES)) - ONES) | ((word ^ ('\\' * ONES)) - ONES) | (word - ' ' * ONES))
                    & ~word
                    & HIGH_BITS;
            if (found != 0) {
                return i + (Long.numberOfTrailingZeros(found) >>> 3);
            }
        }
        while (i < limit && bytes[i] != '"' && bytes[i] != '\\' && (bytes[i] & 0xFF) >= ' ') {
            i++;
        }
        return i;
    }

    /** Moves past a number or a literal, and returns its value; that of a literal is NaN. */
    private double scalar() {
        unread = false;
        int from = at;
        int start = bytes[at] == '-' ? at + 1 : at;
        int point = -1;
        long digits = 0;
        boolean plain = true;
        for (at = start;
                at < limit && bytes[at] > ' ' && bytes[at] != ',' && bytes[at] != '}' && bytes[at] != ']';
                at++) {
            if (bytes[at] >= '0' && bytes[at] <= '9') {
                digits = 10 * digits + bytes[at] - '0';
            } else {
                plain &= bytes[at] == '.' && point < 0 && at > start;
                point = at;
            }
        }
        if (!plain || at == start || point == at - 1 || at - start > EXACT_DIGITS) {
            return unusual(from);
        }
        double scale = 1;
        for (int i = point + 1; point >= 0 && i < at; i++) {
            scale *= 10;
        }
        return (start > from ? -1 : 1) * ((double) digits / scale);
    }

    private double unusual(int from) {
        if (at == limit) {
            throw cut();
        }
        String token = new String(bytes, from, at - from, StandardCharsets.ISO_8859_1);
        if (token.equals("true") || token.equals("false") || token.equals("null")) {
            return Double.NaN;
        }
        if (!NUMBER.matcher(token).matches()) {
            at = from;
            throw broken("a value");
        }
        return Double.parseDouble(token);
    }

    @Override
    public String text() {
        int from = at;
        if (bytes[at] == '"') {
            int to = string();
            return escaped ? JsonStrings.unescape(bytes, from + 1, to) : Encodings.text(bytes, from + 1, to);
        }
        return Double.isNaN(number()) ? "" : written(from);
    }

    @Override
    public String name() {
        int from = at;
        if (bytes[at] != '"') {
            return text();
        }
        int to = string();
        return escaped ? JsonStrings.unescape(bytes, from + 1, to) : JsonStrings.shared(bytes, from + 1, to);
    }

    @Override
    public double number() {
        if (bytes[at] == '"') {
            return FieldValues.number(text());
        }
        return atObject() || atArray() ? Double.NaN : scalar();
    }

    @Override
    public long timeMs() {
        if (bytes[at] != '"') {
            return Times.ofEpoch(number());
        }
        int from = at + 1;
        int to = string();
        long timeMs = Times.ofIso(bytes, from, to);
        return timeMs != Times.NONE
                ? timeMs
                : Dates.parse(JsonStrings.unescape(bytes, from, to), DateOrder.DMY, ZoneOffset.UTC);
    }

    @Override
    public String written(int from) {
        return Encodings.text(bytes, from, Math.max(at, from + 1)).replace("\"", "");
    }

    private BadEventException broken(String expected) {
        return new BadEventException("broken JSON: expected " + expected + " before "
                + EventLimits.quote(EventLimits.excerpt(bytes, at, limit)));
    }

    private static BadEventException cut() {
        return new BadEventException("the JSON is cut short");
    }
}
