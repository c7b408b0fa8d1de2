package org.loratwin.twin.field;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One named number in a measurement: the stored number times the scale, plus the offset. The arithmetic is decimal, so
 * that 3 steps of 0.1 are 0.3.
 *
 * @param at the index of its first byte in the measurement
 * @param mask the adjacent bits that hold it; they are shifted down, and the highest is the sign of a signed type
 * @param unit empty if there is none
 * @param none the bit patterns, after masking and shifting, by which a sensor says that it has no reading
 */
public record Field(
        String name,
        FieldType type,
        int at,
        long mask,
        BigDecimal scale,
        BigDecimal offset,
        String unit,
        Set<Long> none) {

    /** Returns a field that uses all bits of a type such as {@code int16le}. The scale is a decimal such as "0.1". */
    public static Field of(String name, String type, int at, String scale, String unit) {
        FieldType known = Objects.requireNonNull(FieldType.named(type), type);
        return new Field(name, known, at, known.allBits(), new BigDecimal(scale), BigDecimal.ZERO, unit, Set.of());
    }

    public Field withMask(long bits) {
        return new Field(name, type, at, bits, scale, offset, unit, none);
    }

    public Field withNone(long bits) {
        return new Field(name, type, at, mask, scale, offset, unit, Set.of(bits));
    }

    /** Returns the value of each field, or no values for a measurement whose bytes are unknown. */
    public static List<DecodedValue> decode(List<Field> fields, byte @Nullable [] measurement) {
        if (measurement == null || fields.isEmpty()) {
            return List.of();
        }
        List<DecodedValue> values = new ArrayList<>(fields.size());
        for (Field field : fields) {
            values.add(new DecodedValue(field.name, field.read(measurement), field.unit));
        }
        return values;
    }

    /** Returns the bytes that a measurement needs to hold all these fields. */
    public static int bytesOf(List<Field> fields) {
        return fields.stream().mapToInt(Field::end).max().orElse(0);
    }

    /** Writes "no reading" into a measurement, and returns false if the field has no such value. */
    public boolean writeNone(byte[] measurement) {
        if (!none.isEmpty()) {
            long others = type.bits(measurement, at) & ~mask;
            type.write(others | Collections.min(none) << Long.numberOfTrailingZeros(mask), measurement, at);
        }
        return !none.isEmpty();
    }

    /** Returns the index after its last byte. */
    public int end() {
        return at + type.bytes();
    }

    /** Returns null if the measurement ends before the field, or the field holds no reading. */
    private @Nullable Double read(byte[] measurement) {
        if (end() > measurement.length) {
            return null;
        }
        long bits = (type.bits(measurement, at) & mask) >>> Long.numberOfTrailingZeros(mask);
        BigDecimal stored = none.contains(bits) ? null : stored(bits);
        if (stored == null) {
            return null;
        }
        double value = stored.multiply(scale).add(offset).doubleValue();
        return Double.isFinite(value) ? value : null;
    }

    private @Nullable BigDecimal stored(long bits) {
        int unused = Long.SIZE - Long.bitCount(mask);
        return switch (type.kind()) {
            case SIGNED -> BigDecimal.valueOf(bits << unused >> unused);
            case UNSIGNED -> bits >= 0 ? BigDecimal.valueOf(bits) : new BigDecimal(Long.toUnsignedString(bits));
            case FLOAT -> storedFloat(bits);
        };
    }

    /** Takes a float's shortest decimal form: a sensor that stores 21.7 does not mean 21.700000762939453. */
    private @Nullable BigDecimal storedFloat(long bits) {
        if (type.bytes() == Float.BYTES) {
            float single = Float.intBitsToFloat((int) bits);
            return Float.isFinite(single) ? new BigDecimal(Float.toString(single)) : null;
        }
        double number = Double.longBitsToDouble(bits);
        return Double.isFinite(number) ? BigDecimal.valueOf(number) : null;
    }
}
