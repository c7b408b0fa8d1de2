package org.loratwin.schemas;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a public topic's values in the schema with which the topic was first released.
 *
 * <p>A user's consumer knows that schema by its fingerprint, and would fail on any other, even one that only adds a
 * field. So an encoded record is split: the first release's fields are the value, and the added ones travel in a header.
 * Avro writes fields one after another, so splitting and joining only copy bytes.
 */
public final class PublicEncoding {
    private final byte[] firstHeader;
    private final Map<Long, Step> stepsByFingerprint = new HashMap<>();

    /**
     * A record as it goes onto a public topic.
     *
     * @param addedFields the whole record's single-object header, then the added fields; null if there are none
     */
    @SuppressWarnings("ArrayRecordComponent") // The arrays are passed on and never changed.
    public record Parts(byte[] value, byte @Nullable [] addedFields) {}

    /** Copies one part of a record, through the first copier if the first release had that part. */
    private interface Step {
        void copy(Copier first, Copier added);
    }

    /** Bytes that are read from start to end. Those from {@code copied} up to {@code position} are yet to be copied. */
    private static final class Source {
        final byte[] bytes;
        int copied = SingleObject.HEADER_BYTES;
        int position = SingleObject.HEADER_BYTES;

        Source(byte[] bytes) {
            this.bytes = bytes;
        }
    }

    /** Passes over fields, and copies each unbroken run of them at once. */
    private record Copier(Source from, ByteBuffer to) {
        long varint() {
            long zigZag = 0;
            byte next;
            int shift = 0;
            do {
                next = from.bytes[from.position++];
                zigZag |= (next & 0x7FL) << shift;
                shift += 7;
            } while (next < 0);
            return (zigZag >>> 1) ^ -(zigZag & 1);
        }

        void bytes(long count) {
            Objects.checkFromIndexSize(from.position, count, from.bytes.length);
            from.position += (int) count;
        }

        void flush() {
            to.put(from.bytes, from.copied, from.position - from.copied);
            from.copied = from.position;
        }
    }

    public PublicEncoding(Schema current) {
        List<Schema> versions = Stream.concat(ReleasedSchemas.of(current).stream(), Stream.of(current))
                .toList();
        firstHeader = SingleObject.header(versions.get(0));
        versions.forEach(version -> stepsByFingerprint.put(
                SchemaNormalization.parsingFingerprint64(version), step(version, versions.get(0))));
    }

    /** Splits a record in single-object encoding. */
    public Parts split(byte[] whole) {
        if (SingleObject.fingerprint(whole) == SingleObject.fingerprint(firstHeader)) {
            return new Parts(whole, null);
        }
        Source from = new Source(whole);
        ByteBuffer value = ByteBuffer.allocate(whole.length).put(firstHeader);
        ByteBuffer added = ByteBuffer.allocate(whole.length).put(whole, 0, SingleObject.HEADER_BYTES);
        copy(
                requireNonNull(stepsByFingerprint.get(SingleObject.fingerprint(whole))),
                new Copier(from, value),
                new Copier(from, added));
        return new Parts(written(value), added.position() == SingleObject.HEADER_BYTES ? null : written(added));
    }

    /** Joins what was split. Fields that a later release has added are left out. */
    public byte[] join(byte[] value, byte[] addedFields) {
        Step step =
                SingleObject.marked(addedFields) ? stepsByFingerprint.get(SingleObject.fingerprint(addedFields)) : null;
        if (step == null
                || !SingleObject.marked(value)
                || SingleObject.fingerprint(value) != SingleObject.fingerprint(firstHeader)) {
            return value;
        }
        ByteBuffer whole = ByteBuffer.allocate(value.length + addedFields.length - SingleObject.HEADER_BYTES)
                .put(addedFields, 0, SingleObject.HEADER_BYTES);
        try {
            copy(step, new Copier(new Source(value), whole), new Copier(new Source(addedFields), whole));
        } catch (RuntimeException e) {
            throw new AvroRuntimeException("it is cut short or damaged", e);
        }
        return whole.array();
    }

    private static void copy(Step step, Copier first, Copier added) {
        step.copy(first, added);
        first.flush();
    }

    private static byte[] written(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }

    /** Returns the step for a part of the schema; {@code first} is that part in the first release, if it had it. */
    private static Step step(Schema schema, @Nullable Schema first) {
        if (first == null) {
            Step whole = step(schema, schema);
            return (copier, added) -> {
                copier.flush();
                copy(whole, added, added);
            };
        }
        if (first.getType() != schema.getType()) {
            throw new IllegalArgumentException("a public field has changed its type from " + first + " to " + schema);
        }
        return switch (schema.getType()) {
            case RECORD -> fields(schema, first);
            case ARRAY -> items(step(schema.getElementType(), first.getElementType()));
            case UNION -> branches(schema, first);
            case ENUM -> symbol(first);
            case INT, LONG -> (copier, added) -> copier.varint();
            case STRING, BYTES -> (copier, added) -> copier.bytes(copier.varint());
            case BOOLEAN -> (copier, added) -> copier.bytes(1);
            case FLOAT -> (copier, added) -> copier.bytes(Float.BYTES);
            case DOUBLE -> (copier, added) -> copier.bytes(Double.BYTES);
            case FIXED -> (copier, added) -> copier.bytes(schema.getFixedSize());
            case NULL -> (copier, added) -> {};
            case MAP -> throw new IllegalArgumentException("a public record cannot hold a map: " + schema);
        };
    }

    private static Step fields(Schema schema, Schema first) {
        Step[] fields = schema.getFields().stream()
                .map(field -> {
                    Schema.Field known = first.getField(field.name());
                    return step(field.schema(), known == null ? null : known.schema());
                })
                .toArray(Step[]::new);
        return (copier, added) -> {
            for (Step field : fields) {
                field.copy(copier, added);
            }
        };
    }

    private static Step items(Step item) {
        return (copier, added) -> {
            for (long block = copier.varint(); block != 0; block = copier.varint()) {
                for (long i = 0; i < block; i++) {
                    item.copy(copier, added);
                }
            }
        };
    }

    private static Step branches(Schema schema, Schema first) {
        Step[] branches = IntStream.range(0, first.getTypes().size())
                .mapToObj(i -> step(schema.getTypes().get(i), first.getTypes().get(i)))
                .toArray(Step[]::new);
        return (copier, added) -> branches[(int) copier.varint()].copy(copier, added);
    }

    private static Step symbol(Schema first) {
        return (copier, added) -> {
            if (copier.varint() >= first.getEnumSymbols().size()) {
                throw new IllegalArgumentException("the first release's " + first.getName() + " lacks this symbol");
            }
        };
    }
}
