package org.loratwin.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * Avro's single-object encoding of one kind of record: two marker bytes, the writer schema's fingerprint, and the
 * record. It reads the current schema and every released one.
 */
public final class SingleObject<R extends GeneratedRecord> {
    static final int HEADER_BYTES = 10;

    private static final String PACKAGE = "org.loratwin.schemas.avro";
    private static final short MARKER = 0x01C3;
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** No record of ours is longer, so a damaged length must not be believed. */
    private static final String LONGEST_FIELD = String.valueOf(4 << 20);

    private static final ThreadLocal<Buffers> BUFFERS = ThreadLocal.withInitial(Buffers::new);

    private final Supplier<R> emptyRecord;
    private final long fingerprint;
    private final byte[] header;
    private final Map<Long, ReleasedSchemas.Version> released = new HashMap<>();
    private final Map<Long, DatumReader<R>> resolvingReaders = new ConcurrentHashMap<>();

    static {
        for (String limit : List.of("bytes.maxLength", "string.maxLength", "collectionItems.maxLength")) {
            System.getProperties().putIfAbsent("org.apache.avro.limits." + limit, LONGEST_FIELD);
        }
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.DEFAULT, type -> type.getPackageName().equals(PACKAGE)));
    }

    private static final class Buffers {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        final BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(new byte[0], null);
    }

    public SingleObject(Supplier<R> emptyRecord) {
        this.emptyRecord = emptyRecord;
        R record = emptyRecord.get();
        fingerprint = record.fingerprint();
        header = header(fingerprint);
        ReleasedSchemas.of(record.getClass().getName()).forEach(old -> released.put(old.fingerprint(), old));
    }

    static byte[] header(long fingerprint) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(MARKER)
                .putLong(fingerprint)
                .array();
    }

    /** Returns whether the bytes start with the encoding's marker and have room for a fingerprint. */
    public static boolean marked(byte[] bytes) {
        return bytes.length >= HEADER_BYTES && (short) SHORTS.get(bytes, 0) == MARKER;
    }

    /** Returns the fingerprint in bytes that are {@link #marked}. */
    static long fingerprint(byte[] bytes) {
        return (long) LONGS.get(bytes, Short.BYTES);
    }

    public Schema schema() {
        return emptyRecord.get().getSchema();
    }

    public byte[] encode(R record) {
        Buffers own = BUFFERS.get();
        try {
            EncoderFactory.get().binaryEncoder(own.bytes, own.encoder);
            own.bytes.reset();
            own.encoder.writeFixed(header);
            record.write(own.encoder);
            own.encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return own.bytes.toByteArray();
    }

    /** Returns whether the header names this kind of record. */
    public boolean announces(byte[] bytes) {
        return marked(bytes) && (fingerprint(bytes) == fingerprint || released.containsKey(fingerprint(bytes)));
    }

    /** Returns the record in its current form, or throws with the reason why the bytes are none. */
    public R decode(byte[] bytes) {
        if (!marked(bytes)) {
            throw new AvroRuntimeException("it is not in Avro's single-object encoding");
        }
        BinaryDecoder in = DecoderFactory.get()
                .binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, BUFFERS.get().decoder);
        try {
            if (fingerprint(bytes) != fingerprint) {
                return resolvingReaders
                        .computeIfAbsent(fingerprint(bytes), this::resolvingReader)
                        .read(null, in);
            }
            R record = emptyRecord.get();
            record.read(in);
            return record;
        } catch (IOException e) {
            throw new AvroRuntimeException("it is cut short or damaged", e);
        }
    }

    private DatumReader<R> resolvingReader(long writersFingerprint) {
        ReleasedSchemas.Version writer = released.get(writersFingerprint);
        if (writer == null) {
            throw new AvroRuntimeException("its schema is unknown to this version of loratwin");
        }
        SpecificData model = new SpecificData(SingleObject.class.getClassLoader());
        model.setFastReaderEnabled(true);
        return new SpecificDatumReader<>(writer.parse(), schema(), model);
    }
}
