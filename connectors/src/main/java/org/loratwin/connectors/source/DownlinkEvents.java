package org.loratwin.connectors.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.LenientJson;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.twin.downlink.DownlinkFate;
import org.loratwin.twin.downlink.DownlinkReport;

/** Reads what ChirpStack and The Things Stack say about our downlinks. */
final class DownlinkEvents {
    private static final Map<String, DownlinkFate> THINGS_STACK = Map.of(
            "downlink_queued",
            DownlinkFate.QUEUED,
            "downlink_sent",
            DownlinkFate.SENT,
            "downlink_failed",
            DownlinkFate.FAILED);

    /** ChirpStack's log codes for downlinks. After a gateway's refusal it keeps the downlink for the next uplink. */
    private static final Map<String, DownlinkFate> LOG_CODES = Map.of(
            "DOWNLINK_PAYLOAD_SIZE",
            DownlinkFate.FAILED,
            "EXPIRED",
            DownlinkFate.FAILED,
            "DOWNLINK_GATEWAY",
            DownlinkFate.QUEUED);

    private static final Map<Long, String> LOG_CODE_NUMBERS =
            Map.of(1L, "DOWNLINK_PAYLOAD_SIZE", 8L, "DOWNLINK_GATEWAY", 11L, "EXPIRED");
    private static final Set<String> CHIRPSTACK_TYPES = Set.of("txack", "log", "error");

    private DownlinkEvents() {}

    /**
     * Returns the report in an event that is no uplink, or null if it is not about a downlink of ours.
     *
     * @param type as the topic, route or header gives it; null if unknown
     */
    static @Nullable DownlinkReport report(byte[] event, @Nullable String type) {
        boolean chirpStack = type != null && CHIRPSTACK_TYPES.contains(type);
        if (event.length > EventLimits.MAX_BYTES || !(chirpStack || type == null || type.equals("downlink"))) {
            return null;
        }
        JsonNode json = LenientJson.parse(Encodings.text(event, 0, event.length));
        if (!chirpStack) {
            return json == null ? null : thingsStack(json);
        }
        boolean sent = "txack".equals(type);
        if (json == null) {
            return protobuf(event, sent);
        }
        if (!json.has("deviceInfo")) {
            return chirpStack(
                    json.path("devEUI").asText(),
                    "",
                    sent ? null : json.path("type").asText(),
                    json.path("error").asText());
        }
        String item = json.path("queueItemId")
                .asText(json.path("context").path("queue_item_id").asText());
        // With no queue item, what was sent is the server's own MAC command.
        return sent && item.isEmpty()
                ? null
                : chirpStack(
                        json.path("deviceInfo").path("devEui").asText(),
                        item,
                        sent ? null : json.path("code").asText(),
                        json.path("description").asText());
    }

    private static @Nullable DownlinkReport thingsStack(JsonNode event) {
        for (Map.Entry<String, DownlinkFate> kind : THINGS_STACK.entrySet()) {
            JsonNode body = event.path(kind.getKey());
            DownlinkTag.Subject ours = (body.has("downlink") ? body.path("downlink") : body)
                    .path("correlation_ids")
                    .valueStream()
                    .map(id -> DownlinkTag.ofCorrelationId(id.asText()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (ours != null) {
                JsonNode error = body.path("error");
                String reason = kind.getValue() == DownlinkFate.FAILED
                        ? error.path("message_format").asText(error.path("name").asText("no reason given"))
                        : "";
                return new DownlinkReport(
                        ours.deviceId(), ours.issuedMs(), kind.getValue(), EventLimits.excerpt(reason));
            }
        }
        return null;
    }

    /** {@code item} is empty where the event does not say which downlink it is about; {@code code} is null for a txack. */
    private static @Nullable DownlinkReport chirpStack(
            String devEui, String item, @Nullable String code, String description) {
        String deviceId = FieldValues.hexId(devEui, 8);
        DownlinkFate fate = code == null ? DownlinkFate.SENT : LOG_CODES.get(code);
        if (deviceId == null || fate == null) {
            return null;
        }
        DownlinkTag.Subject ours = DownlinkTag.ofUuid(item, deviceId);
        String reason =
                code == null ? "" : EventLimits.excerpt(description.isEmpty() ? code : code + ", " + description);
        return ours == null && !item.isEmpty()
                ? null
                : new DownlinkReport(deviceId, ours == null ? null : ours.issuedMs(), fate, reason);
    }

    /** Reads TxAckEvent or LogEvent of ChirpStack's integration.proto. */
    private static @Nullable DownlinkReport protobuf(byte[] bytes, boolean sent) {
        try {
            UnknownFieldSet event = UnknownFieldSet.parseFrom(bytes);
            String devEui = field(UnknownFieldSet.parseFrom(field(event, sent ? 3 : 2)), 8)
                    .toStringUtf8();
            if (sent) {
                return field(event, 4).isEmpty()
                        ? null
                        : chirpStack(devEui, field(event, 4).toStringUtf8(), null, "");
            }
            String item = "";
            for (ByteString entry : event.getField(6).getLengthDelimitedList()) {
                UnknownFieldSet pair = UnknownFieldSet.parseFrom(entry);
                item = field(pair, 1).toStringUtf8().equals("queue_item_id")
                        ? field(pair, 2).toStringUtf8()
                        : item;
            }
            long code = event.getField(4).getVarintList().stream().findFirst().orElse(0L);
            return chirpStack(
                    devEui,
                    item,
                    LOG_CODE_NUMBERS.getOrDefault(code, ""),
                    field(event, 5).toStringUtf8());
        } catch (InvalidProtocolBufferException e) {
            return null;
        }
    }

    private static ByteString field(UnknownFieldSet message, int number) {
        return message.getField(number).getLengthDelimitedList().stream()
                .findFirst()
                .orElse(ByteString.EMPTY);
    }
}
