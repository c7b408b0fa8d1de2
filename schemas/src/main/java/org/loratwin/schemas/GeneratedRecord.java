package org.loratwin.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** A record whose class {@code src/main/velocity/record.vm} has generated, with code that reads and writes its own schema. */
public abstract class GeneratedRecord extends SpecificRecordBase {
    /** A damaged count must not reserve much memory before the bytes run out. */
    private static final int LARGEST_RESERVED_LIST = 1024;

    /** Returns its schema's fingerprint, without parsing the schema. */
    protected abstract long fingerprint();

    protected abstract void write(Encoder out) throws IOException;

    /** Reads what was written with this very schema. */
    protected abstract void read(Decoder in) throws IOException;

    /** Reads which of a union's branches or an enum's symbols follows. */
    protected static int readIndex(Decoder in, int choices) throws IOException {
        int index = in.readIndex();
        if (index < 0 || index >= choices) {
            throw new AvroRuntimeException("it is cut short or damaged");
        }
        return index;
    }

    protected static @Nullable ByteBuffer wrap(byte @Nullable [] bytes) {
        return bytes == null ? null : ByteBuffer.wrap(bytes);
    }

    protected static byte @Nullable [] unwrap(@Nullable ByteBuffer buffer) {
        if (buffer == null) {
            return null;
        }
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(buffer.position(), bytes);
        return bytes;
    }

    protected static <T> List<T> newList(long expectedItems) {
        return new ArrayList<>((int) Math.min(expectedItems, LARGEST_RESERVED_LIST));
    }
}
