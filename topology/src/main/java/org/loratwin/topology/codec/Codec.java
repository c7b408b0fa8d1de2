package org.loratwin.topology.codec;

import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.loratwin.schemas.GeneratedRecord;
import org.loratwin.schemas.SingleObject;

/** Encodes one kind of value through its Avro record. The bytes name their kind, so a topic or a store may mix kinds. */
public final class Codec<V> {
    private final SingleObject<?> avro;
    private final Function<V, byte[]> encoder;
    private final Function<byte[], V> decoder;

    <R extends GeneratedRecord> Codec(Supplier<R> record, Function<V, R> writer, Function<R, V> reader) {
        SingleObject<R> encoding = new SingleObject<>(record);
        avro = encoding;
        encoder = writer.andThen(encoding::encode);
        decoder = reader.compose(encoding::decode);
    }

    public Schema schema() {
        return avro.schema();
    }

    public byte[] encode(V value) {
        return encoder.apply(value);
    }

    /** Returns whether the bytes start as a value of this kind does, without decoding them. */
    public boolean announces(byte[] bytes) {
        return avro.announces(bytes);
    }

    /** Returns the value, and fails if the bytes are damaged or of another kind. */
    public V decode(byte[] bytes) {
        return decoder.apply(bytes);
    }

    /** Returns the Avro record, whose names are public and never change. */
    public SpecificRecordBase decodeAvro(byte[] bytes) {
        return avro.decode(bytes);
    }
}
