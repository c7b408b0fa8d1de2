package org.loratwin.app.tail;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HexFormat;
import org.loratwin.app.cli.DecisionJson;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.Undecodable;
import org.loratwin.twin.control.Decision;

/** A topic's values as JSON: under the names of their Avro fields, with bytes in hex and null for what is no number. */
final class JsonLines {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            // A record's components are its fields; its other methods are not.
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .addModule(new SimpleModule()
                    .addSerializer(
                            byte[].class,
                            as((bytes, json) -> json.writeString(HexFormat.of().formatHex(bytes))))
                    .addSerializer(Double.class, as(JsonLines::number))
                    .addSerializer(double.class, as(JsonLines::number))
                    .addSerializer(float.class, as(JsonLines::number)))
            .build();

    private interface Spelling<T> {
        void write(T value, JsonGenerator json) throws IOException;
    }

    /** A measurement, with its time as text too. */
    private record Dated(@JsonUnwrapped DeviceMeasurement measurement, String time) {}

    private record Unreadable(String error, String excerpt) {}

    private JsonLines() {}

    static String of(Object value) {
        try {
            return MAPPER.writeValueAsString(shown(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object shown(Object value) {
        if (value instanceof Decision decision) {
            return DecisionJson.of(decision);
        } else if (value instanceof DeviceMeasurement measurement) {
            return new Dated(
                    measurement, Instant.ofEpochMilli(measurement.timeMs()).toString());
        } else if (value instanceof Undecodable undecodable) {
            return new Unreadable("the record cannot be decoded: " + undecodable.reason(), undecodable.excerpt());
        }
        return value;
    }

    private static void number(Number value, JsonGenerator json) throws IOException {
        if (Double.isFinite(value.doubleValue())) {
            json.writeNumber(value.toString());
        } else {
            json.writeNull();
        }
    }

    private static <T> JsonSerializer<T> as(Spelling<T> spelling) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializerProvider provider) throws IOException {
                spelling.write(value, json);
            }
        };
    }
}
