package org.loratwin.twin.field;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a number is stored. */
public record FieldType(Kind kind, int bytes, boolean littleEndian) {
    private static final Pattern NAME =
            Pattern.compile("(?:(u?int)(8|16|24|32|40|48|56|64)|float(32|64))(?:[-_ ]?(le|be))?");

    /** Signed integers are in two's complement, and floats in IEEE 754. */
    public enum Kind {
        SIGNED,
        UNSIGNED,
        FLOAT
    }

    /** Reads a name such as {@code int16}, {@code uint32le} or {@code float32}; returns null for any other. */
    public static @Nullable FieldType named(String name) {
        Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return null;
        }
        boolean littleEndian = "le".equals(parts.group(4));
        if (parts.group(1) == null) {
            return new FieldType(Kind.FLOAT, Integer.parseInt(parts.group(3)) / Byte.SIZE, littleEndian);
        }
        return new FieldType(
                parts.group(1).equals("int") ? Kind.SIGNED : Kind.UNSIGNED,
                Integer.parseInt(parts.group(2)) / Byte.SIZE,
                littleEndian);
    }

    /** Returns the mask that keeps every bit. */
    public long allBits() {
        return -1L >>> (Long.SIZE - Byte.SIZE * bytes);
    }

    long bits(byte[] measurement, int at) {
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits = bits << Byte.SIZE | (measurement[at + (littleEndian ? bytes - 1 - i : i)] & 0xFF);
        }
        return bits;
    }

    void write(long bits, byte[] measurement, int at) {
        for (int i = 0; i < bytes; i++) {
            measurement[at + (littleEndian ? i : bytes - 1 - i)] = (byte) (bits >>> (Byte.SIZE * i));
        }
    }
}
