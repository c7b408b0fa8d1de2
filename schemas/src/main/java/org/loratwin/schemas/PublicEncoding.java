package org.loratwin.schemas;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** These leave out the added fields at a record's end, which are copied unread. */
    private final Map<Long, FieldLayout> layoutsByFingerprint = new HashMap<>();

    /**
     * A record as it goes onto a public topic.
     *
     * @param addedFields the whole record's single-object header, then the added fields; null if there are none
     */
    @SuppressWarnings("ArrayRecordComponent") // The arrays are passed on and never changed.
    public record Parts(byte[] value, byte @Nullable [] addedFields) {}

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
        /** Passes over one part. The fields in it that the first release lacked go through the other copier. */
        void pass(FieldLayout part, Copier added) {
            switch (part.kind()) {
                case FIELDS -> passFields(part, added);
                case ITEMS -> passItems(part.parts()[0], added);
                case BRANCHES -> pass(part.parts()[(int) varint()], added);
                case SYMBOL -> {
                    if (varint() >= part.size()) {
                        throw new IllegalArgumentException("the topic's first release lacks a symbol of this record");
                    }
                }
                case VARINT -> varint();
                case LENGTH_PREFIXED -> bytes(varint());
                case FIXED -> bytes(part.size());
            }
        }

        private void passFields(FieldLayout record, Copier added) {
            for (FieldLayout field : record.parts()) {
                if (field.added()) {
                    flush();
                    added.pass(field, added);
                    added.flush();
                } else {
                    pass(field, added);
                }
            }
        }

        private void passItems(FieldLayout item, Copier added) {
            for (long block = varint(); block != 0; block = varint()) {
                for (long i = 0; i < block; i++) {
                    pass(item, added);
                }
            }
        }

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
        List<Schema> versions = Stream.concat(
                        ReleasedSchemas.of(current.getFullName()).stream().map(ReleasedSchemas.Version::parse),
                        Stream.of(current))
                .toList();
        firstHeader = SingleObject.header(SchemaNormalization.parsingFingerprint64(versions.get(0)));
        versions.forEach(version -> layoutsByFingerprint.put(
                SchemaNormalization.parsingFingerprint64(version),
                FieldLayout.of(version, versions.get(0)).withoutTrailingAdded()));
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
                requireNonNull(layoutsByFingerprint.get(SingleObject.fingerprint(whole))),
                new Copier(from, value),
                new Copier(from, added));
        return new Parts(written(value), added.position() == SingleObject.HEADER_BYTES ? null : written(added));
    }

    /** Joins what was split. Fields that a later release has added are left out. */
    public byte[] join(byte[] value, byte[] addedFields) {
        FieldLayout layout = SingleObject.marked(addedFields)
                ? layoutsByFingerprint.get(SingleObject.fingerprint(addedFields))
                : null;
        if (layout == null
                || !SingleObject.marked(value)
                || SingleObject.fingerprint(value) != SingleObject.fingerprint(firstHeader)) {
            return value;
        }
        ByteBuffer whole = ByteBuffer.allocate(value.length + addedFields.length - SingleObject.HEADER_BYTES)
                .put(addedFields, 0, SingleObject.HEADER_BYTES);
        try {
            copy(layout, new Copier(new Source(value), whole), new Copier(new Source(addedFields), whole));
        } catch (RuntimeException e) {
            throw new AvroRuntimeException("it is cut short or damaged", e);
        }
        return whole.array();
    }

    private static void copy(FieldLayout layout, Copier first, Copier added) {
        first.pass(layout, added);
        first.flush();
        added.from.position = added.from.bytes.length;
        added.flush();
    }

    private static byte[] written(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }
}
