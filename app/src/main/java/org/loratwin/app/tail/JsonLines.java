package org.loratwin.app.tail;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.loratwin.app.cli.Json;
import org.loratwin.app.output.DecisionJson;
import org.loratwin.topology.codec.Codec;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.Undecodable;
import org.loratwin.twin.control.Decision;

/** A topic's values as JSON. The names are those of the Avro schemas, so that no rename in Java changes them. */
final class JsonLines {
    private JsonLines() {}

    static String of(Object value) {
        if (value instanceof Decision decision) {
            return Json.MAPPER.valueToTree(DecisionJson.of(decision)).toString();
        }
        if (value instanceof Undecodable undecodable) {
            return Json.MAPPER
                    .createObjectNode()
                    .put("error", "the record cannot be decoded: " + undecodable.reason())
                    .put("excerpt", undecodable.excerpt())
                    .toString();
        }
        ObjectNode json = AvroJson.of(Codec.toAvro(value));
        if (value instanceof DeviceMeasurement measurement) {
            json.put("time", Instant.ofEpochMilli(measurement.timeMs()).toString());
        }
        return json.toString();
    }
}
