package org.loratwin.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.Nullable;

/**
 * Avro's single-object encoding: two marker bytes, the writer schema's fingerprint, and the record. It reads today's
 * schemas and those of every release, which lie in {@code released/}. Avro's own message classes know one kind each.
 */
public final class SingleObject {
    private static final String PACKAGE = "org.loratwin.schemas.avro";
    private static final short MARKER = 0x01C3;
    private static final int HEADER_BYTES = 10;
    /** No record of ours is longer, so a damaged length must not be believed. */
    private static final String LONGEST_FIELD = String.valueOf(4 << 20);

    private final Map<Class<?>, byte[]> headers = new HashMap<>();
    private final Map<Long, Reader> readers = new HashMap<>();
    private final ThreadLocal<Buffers> buffers = ThreadLocal.withInitial(Buffers::new);

    static {
        for (String limit : List.of("bytes.maxLength", "string.maxLength", "collectionItems.maxLength")) {
            System.getProperties().putIfAbsent("org.apache.avro.limits." + limit, LONGEST_FIELD);
        }
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.DEFAULT, type -> type.getPackageName().equals(PACKAGE)));
    }

    private record Reader(Class<?> kind, DatumReader<SpecificRecordBase> avro) {}

    private static final class Buffers {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        final BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(new byte[0], null);
    }

    /** Handles these kinds of record. */
    public SingleObject(List<Class<? extends SpecificRecordBase>> kinds) {
        SpecificData model = new SpecificData(SingleObject.class.getClassLoader());
        model.setFastReaderEnabled(true);
        List<Schema> released = released();
        for (Class<? extends SpecificRecordBase> kind : kinds) {
            Schema today = model.getSchema(kind);
            headers.put(
                    kind,
                    ByteBuffer.allocate(HEADER_BYTES)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putShort(MARKER)
                            .putLong(SchemaNormalization.parsingFingerprint64(today))
                            .array());
            Stream.concat(
                            Stream.of(today),
                            released.stream().filter(old -> old.getFullName().equals(today.getFullName())))
                    .forEach(writer -> readers.putIfAbsent(
                            SchemaNormalization.parsingFingerprint64(writer),
                            new Reader(kind, new SpecificDatumReader<>(writer, today, model))));
        }
    }

    /** Returns the schemas of all releases. File n holds those of format version n, one a line, in canonical form. */
    public static List<Schema> released() {
        List<Schema> schemas = new ArrayList<>();
        for (int version = 1; ; version++) {
            try (InputStream in = SingleObject.class.getResourceAsStream("released/" + version + ".jsonl")) {
                if (in == null) {
                    return schemas;
                }
                new String(in.readAllBytes(), UTF_8)
                        .lines()
                        .forEach(line -> schemas.add(new Schema.Parser().parse(line)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public byte[] encode(SpecificRecordBase record) {
        Buffers own = buffers.get();
        try {
            EncoderFactory.get().binaryEncoder(own.bytes, own.encoder);
            own.bytes.reset();
            own.encoder.writeFixed(requireNonNull(headers.get(record.getClass())));
            record.customEncode(own.encoder);
            own.encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return own.bytes.toByteArray();
    }

    /** Returns the kind of record that the header names, or null. */
    public @Nullable Class<?> kind(byte[] bytes) {
        Reader reader = marked(bytes) ? reader(bytes) : null;
        return reader == null ? null : reader.kind();
    }

    private static boolean marked(byte[] bytes) {
        return bytes.length >= HEADER_BYTES && header(bytes).getShort(0) == MARKER;
    }

    private @Nullable Reader reader(byte[] bytes) {
        return readers.get(header(bytes).getLong(Short.BYTES));
    }

    private static ByteBuffer header(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the record in today's form, or throws with the reason why the bytes are none. */
    public SpecificRecordBase decode(byte[] bytes) {
        if (!marked(bytes)) {
            throw new AvroRuntimeException("it is not in Avro's single-object encoding");
        }
        Reader reader = reader(bytes);
        if (reader == null) {
            throw new AvroRuntimeException("its schema is unknown to this version of loratwin");
        }
        try {
            return reader.avro()
                    .read(
                            null,
                            DecoderFactory.get()
                                    .binaryDecoder(
                                            bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, buffers.get().decoder));
        } catch (IOException e) {
            throw new AvroRuntimeException("it is cut short or damaged", e);
        }
    }
}
