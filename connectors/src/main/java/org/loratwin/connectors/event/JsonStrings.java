package org.loratwin.connectors.event;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Turns the bytes between two quotes into text. */
final class JsonStrings {
    private static final String ESCAPES = "\"\\/bfnrt";
    private static final String MEANINGS = "\"\\/\b\f\n\r\t";
    private static final int LONGEST_SHARED = 64;

    /** Threads race for a slot, which is harmless: an entry never changes. */
    private static final @Nullable Shared[] SHARED = new Shared[1 << 13];

    private static final class Shared {
        final byte[] bytes;
        final String text;

        Shared(byte[] bytes) {
            this.bytes = bytes;
            text = Encodings.text(bytes, 0, bytes.length);
        }
    }

    private JsonStrings() {}

    /** Returns mostly the same instance for the same bytes, which makes it quick to hash and to compare. */
    static String shared(byte[] bytes, int from, int to) {
        if (to - from > LONGEST_SHARED) {
            return Encodings.text(bytes, from, to);
        }
        // IDs and names mostly differ at their ends.
        int hash = to - from;
        for (int i = Math.max(from, to - 8); i < to; i++) {
            hash = 31 * hash + bytes[i];
        }
        int slot = hash & (SHARED.length - 1);
        Shared known = SHARED[slot];
        if (known == null || !Arrays.equals(known.bytes, 0, known.bytes.length, bytes, from, to)) {
            known = new Shared(Arrays.copyOfRange(bytes, from, to));
            SHARED[slot] = known;
        }
        return known.text;
    }

    static String unescape(byte[] bytes, int from, int to) {
        String raw = Encodings.text(bytes, from, to);
        StringBuilder text = new StringBuilder(raw.length());
        int at = 0;
        for (int slash = raw.indexOf('\\'); slash >= 0; slash = raw.indexOf('\\', at)) {
            text.append(raw, at, slash);
            int simple = ESCAPES.indexOf(raw.charAt(slash + 1));
            at = slash + (simple >= 0 ? 2 : 6);
            if (simple >= 0) {
                text.append(MEANINGS.charAt(simple));
            } else if (raw.charAt(slash + 1) == 'u'
                    && at <= raw.length()
                    && FieldValues.isHex(raw.substring(slash + 2, at))) {
                text.append((char) HexFormat.fromHexDigits(raw, slash + 2, at));
            } else {
                throw new BadEventException("broken JSON: a bad escape in " + EventLimits.quote(raw));
            }
        }
        return text.append(raw, at, raw.length()).toString();
    }
}
