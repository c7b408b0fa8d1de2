package org.loratwin.schemas;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How one part of a record lies in Avro's bytes, as far as it takes to pass over it.
 *
 * @param size the bytes of a {@code FIXED} part, or the symbols that the first release had for a {@code SYMBOL}
 * @param parts the fields, the branches or the one kind of item
 * @param added whether this is a field that the first release lacked
 */
@SuppressWarnings("ArrayRecordComponent") // A list would be slower to walk, and the array is never changed.
record FieldLayout(Kind kind, int size, FieldLayout[] parts, boolean added) {
    enum Kind {
        FIELDS,
        ITEMS,
        BRANCHES,
        SYMBOL,
        VARINT,
        LENGTH_PREFIXED,
        FIXED
    }

    /** Returns the layout of a part of a schema; {@code first} is that part in the first release, if it had it. */
    static FieldLayout of(Schema schema, @Nullable Schema first) {
        if (first == null) {
            FieldLayout whole = of(schema, schema);
            return new FieldLayout(whole.kind, whole.size, whole.parts, true);
        }
        if (first.getType() != schema.getType()) {
            throw new IllegalArgumentException("a public field has changed its type from " + first + " to " + schema);
        }
        return switch (schema.getType()) {
            case RECORD -> nested(Kind.FIELDS, fields(schema, first));
            case ARRAY -> nested(Kind.ITEMS, List.of(of(schema.getElementType(), first.getElementType())));
            case UNION -> nested(Kind.BRANCHES, branches(schema, first));
            case ENUM -> plain(Kind.SYMBOL, first.getEnumSymbols().size());
            case INT, LONG -> plain(Kind.VARINT, 0);
            case STRING, BYTES -> plain(Kind.LENGTH_PREFIXED, 0);
            case BOOLEAN -> plain(Kind.FIXED, 1);
            case FLOAT -> plain(Kind.FIXED, Float.BYTES);
            case DOUBLE -> plain(Kind.FIXED, Double.BYTES);
            case FIXED -> plain(Kind.FIXED, schema.getFixedSize());
            case NULL -> plain(Kind.FIXED, 0);
            case MAP -> throw new IllegalArgumentException("a public record cannot hold a map: " + schema);
        };
    }

    private static List<FieldLayout> fields(Schema schema, Schema first) {
        return schema.getFields().stream()
                .map(field -> {
                    Schema.Field known = first.getField(field.name());
                    return of(field.schema(), known == null ? null : known.schema());
                })
                .toList();
    }

    private static List<FieldLayout> branches(Schema schema, Schema first) {
        return IntStream.range(0, first.getTypes().size())
                .mapToObj(i -> of(schema.getTypes().get(i), first.getTypes().get(i)))
                .toList();
    }

    private static FieldLayout plain(Kind kind, int size) {
        return new FieldLayout(kind, size, new FieldLayout[0], false);
    }

    private static FieldLayout nested(Kind kind, List<FieldLayout> parts) {
        return new FieldLayout(kind, 0, parts.toArray(FieldLayout[]::new), false);
    }

    /** Returns a record's layout without the added fields at its end. */
    FieldLayout withoutTrailingAdded() {
        int kept = parts.length;
        while (kept > 0 && parts[kept - 1].added) {
            kept--;
        }
        return nested(kind, List.of(parts).subList(0, kept));
    }
}
