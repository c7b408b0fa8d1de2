package org.loratwin.app.config;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.field.FieldType;
import org.loratwin.twin.measurement.PayloadLayout;

/** The key {@code fields} of a layout or a site. */
final class FieldKeys {
    private static final int MAX_BYTES = 255;

    /** What stands beside the fields in CSV and in InfluxDB. */
    private static final List<String> RESERVED =
            List.of("time", "device", "name", "via", "site", "measurement_number", "payload_hex");

    private enum ByteOrder {
        BIG,
        LITTLE
    }

    private FieldKeys() {}

    static List<Field> read(YamlValue list) {
        List<Field> fields = new ArrayList<>();
        Set<String> names = new HashSet<>();
        int next = 0;
        for (YamlValue item : list.items()) {
            YamlMapping keys =
                    item.section().allow("name", "type", "byte-order", "at", "mask", "scale", "offset", "unit", "none");
            Field field = field(keys, next);
            if (RESERVED.contains(field.name())) {
                throw keys.require("name").mustBe("none of " + String.join(", ", RESERVED));
            }
            if (!names.add(field.name())) {
                throw keys.require("name").mustBe("different for each field");
            }
            fields.add(field);
            next = field.end();
        }
        return List.copyOf(fields);
    }

    /** Returns the layout with these fields, which must lie within its measurements. */
    static PayloadLayout addTo(PayloadLayout layout, YamlValue list) {
        List<Field> fields = read(list);
        if (!layout.opaque() && Field.bytesOf(fields) > layout.measurementBytes()) {
            throw list.error("take " + NumberText.count(Field.bytesOf(fields), "byte") + ", but a measurement of '"
                    + layout.name() + "' has " + layout.measurementBytes());
        }
        return layout.withFields(fields);
    }

    /** Returns the size of a measurement that holds these fields and nothing else. */
    static int bytes(YamlValue list) {
        int bytes = Field.bytesOf(read(list));
        if (bytes > MAX_BYTES) {
            throw list.error("take " + bytes + " bytes, but a frame holds at most " + MAX_BYTES);
        }
        return Math.max(1, bytes);
    }

    private static Field field(YamlMapping keys, int next) {
        FieldType type = type(keys);
        long mask = keys.get("mask").map(value -> mask(value, type)).orElse(type.allBits());
        return new Field(
                keys.require("name").matching("\\P{Cc}{1,100}", "1 to 100 characters on one line"),
                type,
                keys.get("at").map(value -> value.integer(0, MAX_BYTES - 1)).orElse(next),
                mask,
                keys.get("scale")
                        .map(value -> BigDecimal.valueOf(value.number(scale -> scale != 0, "other than 0")))
                        .orElse(BigDecimal.ONE),
                keys.get("offset")
                        .map(value -> BigDecimal.valueOf(value.number(offset -> true, "such as -40")))
                        .orElse(BigDecimal.ZERO),
                keys.get("unit")
                        .map(value -> value.matching("\\P{Cc}{0,40}", "up to 40 characters on one line"))
                        .orElse(""),
                keys.get("none").stream()
                        .flatMap(value -> value.items().stream())
                        .map(value -> none(value, type, Long.bitCount(mask)))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    private static FieldType type(YamlMapping keys) {
        YamlValue name = keys.require("type");
        FieldType type = FieldType.named(name.text());
        if (type == null) {
            throw name.mustBe(
                    "int8 to int64 or uint8 to uint64 in steps of 8, float32 or float64, with le after it for little-endian");
        }
        if (keys.get("byte-order").isEmpty()) {
            return type;
        }
        boolean little = keys.require("byte-order").choice(ByteOrder.class) == ByteOrder.LITTLE;
        if (name.text().toLowerCase(Locale.ROOT).endsWith(little ? "be" : "le")) {
            throw keys.require("byte-order").error("contradicts the type " + name.text());
        }
        return new FieldType(type.kind(), type.bytes(), little);
    }

    private static long mask(YamlValue value, FieldType type) {
        if (type.kind() == FieldType.Kind.FLOAT) {
            throw value.error("is for integer types");
        }
        BigInteger mask = whole(value);
        boolean fits = mask.signum() > 0 && mask.bitLength() <= Byte.SIZE * type.bytes();
        if (!fits || mask.bitCount() != mask.bitLength() - mask.getLowestSetBit()) {
            throw value.mustBe("adjacent bits within the type, such as 0x3FF0");
        }
        return mask.longValue();
    }

    /** Manuals give such a value as its bits (0x8000) or as the number that they stand for (-32768). */
    private static long none(YamlValue value, FieldType type, int bits) {
        if (type.kind() == FieldType.Kind.FLOAT && !value.text().matches("0[xX].*")) {
            double number = value.number(any -> true, "such as -999");
            return type.bytes() == Float.BYTES
                    ? Integer.toUnsignedLong(Float.floatToIntBits((float) number))
                    : Double.doubleToLongBits(number);
        }
        BigInteger number = whole(value);
        if (number.bitLength() > (number.signum() < 0 ? bits - 1 : bits)) {
            throw value.mustBe("a stored number that fits the field's " + NumberText.count(bits, "bit"));
        }
        return number.longValue() & (-1L >>> (Long.SIZE - bits));
    }

    private static BigInteger whole(YamlValue value) {
        String text = value.matching("0[xX]\\p{XDigit}{1,16}|-?\\d{1,20}", "a whole number, such as 255 or 0xFF");
        return text.matches("0[xX].*") ? new BigInteger(text.substring(2), 16) : new BigInteger(text);
    }
}
