package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Timestamp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.Dialect;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.source.DownlinkTag;
import org.loratwin.connectors.source.ReplyTo;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Device;

/** The topic and body with which each server takes a downlink. */
final class DownlinkMessages {
    /** Brokers close the connection of a client whose topic has a control code, half a surrogate pair or a noncharacter. */
    private static final String ILLEGAL = "+#\\p{Cc}\\p{Cs}\\p{IsNoncharacter_Code_Point}";

    private static final Pattern LEVEL = Pattern.compile("[^/" + ILLEGAL + "]+");
    private static final Pattern TOPIC = Pattern.compile("[^" + ILLEGAL + "]+");
    private static final Pattern DOWNLINK_TOPIC = Pattern.compile("(.*)/[^/]+/(command/down|down/push|tx)");

    private DownlinkMessages() {}

    /** Returns the way back from the topic that an uplink came on, which keeps any prefix of the installation's. */
    static @Nullable ReplyTo replyOn(String topic, Event.Up up, MqttSettings settings) {
        String reply = switch (up.dialect()) {
            case CHIRPSTACK_V4, CHIRPSTACK_V4_EARLY, CHIRPSTACK_V4_PROTOBUF, CHIRPSTACK_V3 ->
                topic.replaceFirst("/event/up$", "/command/down").replaceFirst("/rx$", "/tx");
            case TTS -> topic.replaceFirst("/up$", "/down/push");
            case HELIUM, MAPPED -> topic;
        };
        return reply.equals(topic) ? usualReply(up, settings) : new ReplyTo(settings.name(), up.dialect(), reply);
    }

    /** Returns the server's default topic for the device, or null if this connection is not to its server. */
    static @Nullable ReplyTo usualReply(Event.Up up, MqttSettings settings) {
        String application = up.uplink().device().siteId();
        // An ID must not be able to steer a downlink to another topic.
        if (!LEVEL.matcher(application).matches()
                || !LEVEL.matcher(up.serverDeviceId()).matches()
                || up.dialect() == Dialect.HELIUM
                || up.dialect() == Dialect.MAPPED) {
            return null;
        }
        if (up.dialect() == Dialect.TTS) {
            String user = Objects.requireNonNullElse(settings.username(), application);
            boolean ours = settings.server() == NetworkServer.THINGS_STACK
                    && LEVEL.matcher(user).matches()
                    && (user + "@").startsWith(application + "@");
            return ours
                    ? new ReplyTo(
                            settings.name(),
                            Dialect.TTS,
                            "v3/" + user + "/devices/" + up.serverDeviceId() + "/down/push")
                    : null;
        }
        Dialect v4 = settings.protobuf() ? Dialect.CHIRPSTACK_V4_PROTOBUF : Dialect.CHIRPSTACK_V4;
        return settings.server() == NetworkServer.CHIRPSTACK && !application.equals(Device.DEFAULT_SITE)
                ? new ReplyTo(
                        settings.name(),
                        up.dialect() == Dialect.CHIRPSTACK_V3 ? up.dialect() : v4,
                        "application/" + application + "/device/" + up.serverDeviceId() + "/command/down")
                : null;
    }

    static boolean isTopic(String topic) {
        return TOPIC.matcher(topic).matches();
    }

    /** Returns the filters under which the server reports on the downlinks to that device and to its application's others. */
    static List<String> reportFilters(ReplyTo replyTo) {
        Matcher topic = DOWNLINK_TOPIC.matcher(replyTo.topic());
        if (!topic.matches()) {
            return List.of();
        }
        List<String> ends = switch (topic.group(2)) {
            case "down/push" -> List.of("down/queued", "down/sent", "down/failed");
            case "tx" -> List.of("txack", "error");
            default -> List.of("event/txack", replyTo.dialect() == Dialect.CHIRPSTACK_V3 ? "event/error" : "event/log");
        };
        return ends.stream().map(end -> topic.group(1) + "/+/" + end).toList();
    }

    /** Downlinks are unconfirmed, since the size of the next frames confirms them. */
    static byte[] body(Downlink downlink, Dialect dialect) {
        byte[] payload = HexFormat.of().parseHex(downlink.payloadHex());
        if (dialect == Dialect.CHIRPSTACK_V4_PROTOBUF) {
            return protobuf(downlink, payload);
        }
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        if (dialect == Dialect.TTS) {
            body.putArray("downlinks")
                    .addObject()
                    .put("f_port", downlink.port())
                    .put("frm_payload", payload)
                    .put("priority", "NORMAL")
                    .putArray("correlation_ids")
                    .add(DownlinkTag.correlationId(downlink));
        } else {
            if (dialect != Dialect.CHIRPSTACK_V3) {
                body.put("id", DownlinkTag.uuid(downlink))
                        .put("devEui", downlink.device().id());
            }
            body.put("confirmed", false).put("fPort", downlink.port()).put("data", payload);
            if (dialect == Dialect.CHIRPSTACK_V4 && downlink.expiresMs() > 0) {
                body.put("expiresAt", Instant.ofEpochMilli(downlink.expiresMs()).toString());
            }
        }
        return body.toString().getBytes(UTF_8);
    }

    /** Writes DownlinkCommand of ChirpStack's integration.proto. */
    private static byte[] protobuf(Downlink downlink, byte[] payload) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CodedOutputStream command = CodedOutputStream.newInstance(bytes);
        try {
            command.writeString(1, DownlinkTag.uuid(downlink));
            command.writeString(2, downlink.device().id());
            command.writeUInt32(4, downlink.port());
            command.writeByteArray(5, payload);
            if (downlink.expiresMs() > 0) {
                command.writeMessage(
                        7,
                        Timestamp.newBuilder()
                                .setSeconds(downlink.expiresMs() / 1000)
                                .build());
            }
            command.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
