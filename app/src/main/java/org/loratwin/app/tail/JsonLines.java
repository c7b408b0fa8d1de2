package org.loratwin.app.tail;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.apache.kafka.common.header.Headers;
import org.loratwin.app.cli.Json;
import org.loratwin.app.output.DecisionJson;
import org.loratwin.app.output.DeviceDecisionJson;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.devicecontrol.DeviceDecision;

/** A topic's records as JSON. The names are those of the Avro schemas, so that no rename in Java changes them. */
final class JsonLines {
    private JsonLines() {}

    static String of(DeviceDecision decision) {
        return Json.MAPPER.valueToTree(DeviceDecisionJson.of(decision)).toString();
    }

    static String of(Decision decision) {
        return Json.MAPPER.valueToTree(DecisionJson.of(decision)).toString();
    }

    static String of(Topic topic, byte[] value, Headers headers) {
        RecordType<?> type = RecordType.on(topic).stream()
                .filter(known -> known.codec().announces(value))
                .findFirst()
                .orElse(RecordType.on(topic).get(0));
        ObjectNode json;
        try {
            json = AvroJson.of(type.codec().decodeAvro(type.wholeValue(value, headers)));
        } catch (RuntimeException e) {
            UnusableRecord unusable = UnusableRecord.undecodable(value, e.getMessage());
            return Json.MAPPER
                    .createObjectNode()
                    .put("error", unusable.reason())
                    .put("excerpt", unusable.excerpt())
                    .toString();
        }
        if (topic == Topic.MEASUREMENTS) {
            json.put("time", Instant.ofEpochMilli(json.get("timeMs").asLong()).toString());
        }
        return json.toString();
    }
}
