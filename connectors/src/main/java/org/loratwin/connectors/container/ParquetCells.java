package org.loratwin.connectors.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.LogicalTypeAnnotationVisitor;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.loratwin.connectors.table.CellText;

/** Writes the values of a Parquet record as a table's cells. A struct, list or map becomes JSON. */
final class ParquetCells {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final IdentityHashMap<PrimitiveType, Spelling> spellings = new IdentityHashMap<>();

    private interface Spelling {
        String text(Group record, int field, int index);
    }

    List<String> of(Group record) {
        List<Type> fields = record.getType().getFields();
        List<String> cells = new ArrayList<>(fields.size());
        for (int field = 0; field < fields.size(); field++) {
            Type type = fields.get(field);
            if (record.getFieldRepetitionCount(field) == 0) {
                cells.add("");
            } else if (type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED)) {
                cells.add(text(record, field, 0));
            } else {
                cells.add(json(record, field).toString());
            }
        }
        return cells;
    }

    private JsonNode json(Group record, int field) {
        if (!record.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
            return record.getFieldRepetitionCount(field) == 0
                    ? JsonNodeFactory.instance.nullNode()
                    : json(record, field, 0);
        }
        ArrayNode items = JsonNodeFactory.instance.arrayNode();
        for (int index = 0; index < record.getFieldRepetitionCount(field); index++) {
            items.add(json(record, field, index));
        }
        return items;
    }

    private JsonNode json(Group record, int field, int index) {
        Type type = record.getType().getType(field);
        if (type.isPrimitive()) {
            return new TextNode(text(record, field, index));
        }
        Group group = record.getGroup(field, index);
        // A list is stored as a group around a repeated group around each item.
        LogicalTypeAnnotation list = LogicalTypeAnnotation.listType();
        if (group.getType().getFieldCount() == 1
                && (list.equals(type.getLogicalTypeAnnotation())
                        || list.equals(record.getType().getLogicalTypeAnnotation()))) {
            return json(group, 0);
        }
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        for (int child = 0; child < group.getType().getFieldCount(); child++) {
            object.set(group.getType().getFieldName(child), json(group, child));
        }
        return object;
    }

    private String text(Group record, int field, int index) {
        return spellings
                .computeIfAbsent(record.getType().getType(field).asPrimitiveType(), ParquetCells::spelling)
                .text(record, field, index);
    }

    private static Spelling spelling(PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return (meaning == null ? Optional.<Spelling>empty() : meaning.accept(new LogicalSpellings()))
                .orElseGet(() -> switch (type.getPrimitiveTypeName()) {
                    case INT32, INT64 -> (record, field, index) -> Long.toString(whole(record, field, index));
                    case BOOLEAN -> (record, field, index) -> Boolean.toString(record.getBoolean(field, index));
                    case DOUBLE -> (record, field, index) -> CellText.of(record.getDouble(field, index));
                    case FLOAT ->
                        (record, field, index) ->
                                CellText.of(Double.parseDouble(Float.toString(record.getFloat(field, index))));
                    case INT96 ->
                        (record, field, index) ->
                                legacyTime(record.getInt96(field, index).toByteBuffer());
                    case BINARY, FIXED_LEN_BYTE_ARRAY -> meaning == null ? new UnmarkedBytes() : Group::getString;
                });
    }

    private static long whole(Group record, int field, int index) {
        return record.getType().getType(field).asPrimitiveType().getPrimitiveTypeName()
                        == PrimitiveType.PrimitiveTypeName.INT32
                ? record.getInteger(field, index)
                : record.getLong(field, index);
    }

    /** Spark and Hive write the nanoseconds of the day, and the Julian day. */
    private static String legacyTime(ByteBuffer bytes) {
        long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
        return Instant.EPOCH
                .plus(Duration.ofDays(bytes.getInt() - JULIAN_DAY_OF_1970))
                .plusNanos(nanos)
                .toString();
    }

    private static long millis(long value, LogicalTypeAnnotation.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> value;
            case MICROS -> value / 1000;
            case NANOS -> value / 1_000_000;
        };
    }

    /** Old writers do not mark their strings, so a column is text until it shows a byte that is not printable. */
    private static final class UnmarkedBytes implements Spelling {
        /** Shorter binary values are too often printable by chance. */
        private static final int SHORTEST_TEXT = 5;

        private boolean binary;

        @Override
        public String text(Group record, int field, int index) {
            byte[] bytes = record.getBinary(field, index).getBytes();
            binary |= IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] < ' ');
            return binary || bytes.length < SHORTEST_TEXT ? HexFormat.of().formatHex(bytes) : new String(bytes, UTF_8);
        }
    }

    private static final class LogicalSpellings implements LogicalTypeAnnotationVisitor<Spelling> {
        @Override
        public Optional<Spelling> visit(TimestampLogicalTypeAnnotation type) {
            return Optional.of((record, field, index) -> {
                String utc = Instant.ofEpochMilli(millis(whole(record, field, index), type.getUnit()))
                        .toString();
                return type.isAdjustedToUTC() ? utc : utc.substring(0, utc.length() - 1);
            });
        }

        @Override
        public Optional<Spelling> visit(DateLogicalTypeAnnotation type) {
            return Optional.of((record, field, index) ->
                    LocalDate.ofEpochDay(whole(record, field, index)).toString());
        }

        @Override
        public Optional<Spelling> visit(TimeLogicalTypeAnnotation type) {
            return Optional.of((record, field, index) -> LocalTime.MIDNIGHT
                    .plus(Duration.ofMillis(millis(whole(record, field, index), type.getUnit())))
                    .format(DateTimeFormatter.ISO_LOCAL_TIME));
        }

        @Override
        public Optional<Spelling> visit(IntLogicalTypeAnnotation type) {
            return type.isSigned() || type.getBitWidth() != Integer.SIZE
                    ? Optional.empty()
                    : Optional.of((record, field, index) -> Integer.toUnsignedString(record.getInteger(field, index)));
        }

        @Override
        public Optional<Spelling> visit(DecimalLogicalTypeAnnotation type) {
            return Optional.of((record, field, index) -> {
                BigInteger digits = switch (record.getType()
                        .getType(field)
                        .asPrimitiveType()
                        .getPrimitiveTypeName()) {
                    case INT32, INT64 -> BigInteger.valueOf(whole(record, field, index));
                    default -> new BigInteger(record.getBinary(field, index).getBytes());
                };
                return new BigDecimal(digits, type.getScale())
                        .stripTrailingZeros()
                        .toPlainString();
            });
        }
    }
}
