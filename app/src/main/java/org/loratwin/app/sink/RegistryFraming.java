package org.loratwin.app.sink;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.twin.field.DecodedValue;

/** A measurement as Confluent's deserializers read it: a zero byte, the schema's ID in four bytes, and Avro. */
record RegistryFraming(int schemaId) {
    static final Schema SCHEMA = readSchema();

    private static final GenericDatumWriter<GenericRecord> WRITER = new GenericDatumWriter<>(SCHEMA);

    private static Schema readSchema() {
        try (InputStream text = requireNonNull(RegistryFraming.class.getResourceAsStream("measurement.avsc"))) {
            return new Schema.Parser().parse(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    byte[] encode(DecodedMeasurement decoded) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ByteBuffer.allocate(1 + Integer.BYTES)
                .put((byte) 0)
                .putInt(schemaId)
                .array());
        try {
            WRITER.write(avro(decoded), EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static GenericRecord avro(DecodedMeasurement decoded) {
        Map<String, @Nullable Double> fields = new LinkedHashMap<>();
        Map<String, String> units = new LinkedHashMap<>();
        for (DecodedValue value : decoded.values()) {
            fields.put(value.name(), value.value());
            if (!value.unit().isEmpty()) {
                units.put(value.name(), value.unit());
            }
        }
        byte[] bytes = decoded.measurement().value();
        GenericRecord record = new GenericData.Record(SCHEMA);
        record.put("time", decoded.measurement().timeMs());
        record.put("device", decoded.device().id());
        record.put("number", decoded.measurement().number());
        record.put("name", decoded.device().name());
        record.put("site", decoded.device().siteName());
        record.put("via", decoded.measurement().via().label());
        record.put("fields", fields);
        record.put("units", units);
        record.put("payload", bytes == null ? null : ByteBuffer.wrap(bytes));
        return record;
    }
}
