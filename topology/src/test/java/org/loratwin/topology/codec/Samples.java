package org.loratwin.topology.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;

/** Fills every field of a schema, so that neighbours differ and a dropped or swapped one shows. */
final class Samples {

    /** Fields of internal records that nothing needs any more. */
    private static final Set<String> DROPPED = Set.of("CellStateRecord.awaitedAnswer");

    private int next;

    Object of(Schema schema) {
        int number = 1 + next++ % 50;
        return switch (schema.getType()) {
            case RECORD -> {
                GenericRecord record = new GenericData.Record(schema);
                schema.getFields().forEach(field -> record.put(field.pos(), of(field.schema())));
                if (schema.getField("via") != null && schema.getField("recovered") != null) {
                    // The one follows from the other.
                    record.put("via", Boolean.TRUE.equals(record.get("recovered")) ? "code" : "direct");
                }
                if (schema.getField("regionName") != null) {
                    record.put("regionName", record.get("region").toString());
                }
                yield record;
            }
            case UNION -> of(schema.getTypes().get(schema.getTypes().size() - 1));
            case ARRAY -> List.of(of(schema.getElementType()), of(schema.getElementType()));
            case ENUM ->
                new GenericData.EnumSymbol(
                        schema,
                        knownSymbols(schema).get(number % knownSymbols(schema).size()));
            case STRING -> "text é " + number;
            case BYTES -> ByteBuffer.wrap(new byte[] {(byte) number, -1});
            case BOOLEAN -> Boolean.valueOf(number % 2 == 0);
            case INT -> Integer.valueOf(number);
            case LONG -> Long.valueOf(number + (1L << 40));
            case FLOAT -> Float.valueOf(number / 64f);
            case DOUBLE -> Double.valueOf(number / 64.0);
            default -> throw new IllegalArgumentException("no sample of " + schema);
        };
    }

    /** Checks that every field of the sample is in the other, which may have more. */
    static void assertKept(Object sample, Object other) {
        if (sample instanceof GenericRecord record) {
            record.getSchema().getFields().stream()
                    .filter(field -> !DROPPED.contains(record.getSchema().getName() + "." + field.name()))
                    .forEach(field ->
                            assertKept(record.get(field.name()), valueOf(field.name(), (GenericRecord) other)));
        } else if (sample instanceof List<?> list) {
            assertThat((List<?>) other).hasSameSizeAs(list);
            IntStream.range(0, list.size()).forEach(i -> assertKept(list.get(i), ((List<?>) other).get(i)));
        } else if (sample instanceof ByteBuffer) {
            assertThat(other).isEqualTo(sample);
        } else {
            assertThat(other).hasToString(sample.toString());
        }
    }

    /** Returns the field that has that name, or had it before it was renamed. */
    private static Object valueOf(String name, GenericRecord record) {
        return record.get(record.getSchema().getFields().stream()
                .filter(field -> field.name().equals(name) || field.aliases().contains(name))
                .findFirst()
                .orElseThrow()
                .pos());
    }

    private static List<String> knownSymbols(Schema schema) {
        return schema.getEnumSymbols().stream()
                .filter(symbol -> !symbol.equals("UNKNOWN"))
                .toList();
    }
}
