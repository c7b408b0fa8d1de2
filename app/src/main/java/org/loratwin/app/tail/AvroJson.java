package org.loratwin.app.tail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * An Avro record as plain JSON: under the names of its schema, with bytes in hex and null for what is no number. Avro's
 * own JSON would wrap every optional value in the name of its type.
 */
final class AvroJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private AvroJson() {}

    static ObjectNode of(IndexedRecord record) {
        ObjectNode json = NODES.objectNode();
        for (Schema.Field field : record.getSchema().getFields()) {
            json.set(field.name(), value(field.schema(), record.get(field.pos())));
        }
        return json;
    }

    private static JsonNode value(Schema schema, @Nullable Object value) {
        if (value == null) {
            return NODES.nullNode();
        }
        return switch (schema.getType()) {
            case UNION -> value(schema.getTypes().get(SpecificData.get().resolveUnion(schema, value)), value);
            case RECORD -> of((IndexedRecord) value);
            case ARRAY -> {
                ArrayNode items = NODES.arrayNode();
                ((Collection<?>) value).forEach(item -> items.add(value(schema.getElementType(), item)));
                yield items;
            }
            case MAP -> {
                ObjectNode entries = NODES.objectNode();
                ((Map<?, ?>) value)
                        .forEach((key, item) -> entries.set(key.toString(), value(schema.getValueType(), item)));
                yield entries;
            }
            case BYTES -> hex((ByteBuffer) value);
            case FIXED -> hex(ByteBuffer.wrap(((GenericData.Fixed) value).bytes()));
            case INT, LONG -> NODES.numberNode(((Number) value).longValue());
            case FLOAT -> Float.isFinite((float) value) ? NODES.numberNode((float) value) : NODES.nullNode();
            case DOUBLE -> Double.isFinite((double) value) ? NODES.numberNode((double) value) : NODES.nullNode();
            case BOOLEAN -> NODES.booleanNode((boolean) value);
            case STRING, ENUM, NULL -> NODES.textNode(value.toString());
        };
    }

    private static JsonNode hex(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(buffer.position(), bytes);
        return NODES.textNode(HexFormat.of().formatHex(bytes));
    }
}
