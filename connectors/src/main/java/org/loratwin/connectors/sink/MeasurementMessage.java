package org.loratwin.connectors.sink;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.twin.field.DecodedValue;

/** A measurement as the JSON of an MQTT message. */
public final class MeasurementMessage {
    private MeasurementMessage() {}

    public static String json(DecodedMeasurement decoded) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("key", decoded.key())
                .put("time", decoded.time())
                .put("device", decoded.device().id())
                .put("name", decoded.device().name())
                .put("site", decoded.device().siteName())
                .put("number", decoded.measurement().number())
                .put("via", decoded.measurement().via().label())
                .put("hex", decoded.hex());
        json.set("fields", fields(decoded.values()));
        ObjectNode units = json.putObject("units");
        for (DecodedValue value : decoded.values()) {
            if (!value.unit().isEmpty()) {
                units.put(value.name(), value.unit());
            }
        }
        return json.toString();
    }

    static ObjectNode fields(List<DecodedValue> values) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        values.forEach(value -> fields.put(value.name(), value.value()));
        return fields;
    }
}
