package org.loratwin.app.config;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.loratwin.app.alert.AlertBody;
import org.loratwin.app.alert.AlertFormat;
import org.loratwin.app.alert.AlertMessage;
import org.loratwin.app.alert.AlertSettings;
import org.loratwin.app.alert.AlertSettings.AlertChannel;
import org.loratwin.app.alert.AlertTemplate;
import org.loratwin.app.alert.WebhookSink;
import org.loratwin.connectors.client.HttpEndpoint;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.mqtt.MqttPublisher;
import org.loratwin.connectors.mqtt.MqttSettings;
import org.loratwin.connectors.sink.TopicTemplate;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.alert.AlertKind;

/** The section that says where alerts go. */
final class AlertKeys {
    private static final Set<AlertKind> KINDS = EnumSet.complementOf(EnumSet.of(AlertKind.UNKNOWN));

    private AlertKeys() {}

    static AlertSettings read(YamlMapping alerts) {
        alerts.allow("channels", "dashboard", "down-after");
        List<AlertChannel> channels = new ArrayList<>();
        alerts.section("channels").entries().forEach((name, value) -> {
            ConnectionKeys.checkName(name, value);
            YamlMapping keys = value.section();
            channels.add(new AlertChannel(
                    name,
                    keys.get("kinds").map(AlertKeys::kinds).orElse(KINDS),
                    keys.oneOf(List.of("webhook", "mqtt")).equals("mqtt") ? mqtt(name, keys) : webhook(keys)));
        });
        if (channels.isEmpty() && !alerts.entries().isEmpty()) {
            throw alerts.error("needs at least one entry under 'channels'");
        }
        return new AlertSettings(
                alerts.get("dashboard").isPresent() ? dashboard(alerts) : null,
                alerts.get("down-after").map(YamlValue::duration).orElse(Duration.ofMinutes(1)),
                List.copyOf(channels));
    }

    private static URI dashboard(YamlMapping alerts) {
        UrlKeys url = UrlKeys.read(alerts, "dashboard", "https?", "the URL at which readers reach the dashboard");
        if (url.username() != null || !url.query().isEmpty()) {
            throw alerts.require("dashboard").error("stands in every alert, so it can have no user and no query");
        }
        return url.uri(alerts.require("dashboard"));
    }

    private static Set<AlertKind> kinds(YamlValue list) {
        return list.items().stream()
                .map(item -> KINDS.stream()
                        .filter(kind -> kind.label().equals(item.text()))
                        .findFirst()
                        .orElseThrow(() -> item.mustBe(
                                "among " + KINDS.stream().map(AlertKind::label).collect(Collectors.joining(", ")))))
                .collect(Collectors.toSet());
    }

    private static Supplier<Sink<AlertMessage>> webhook(YamlMapping keys) {
        keys.allow(UrlKeys.httpAnd("webhook", "format", "template", "content-type", "kinds"));
        HttpEndpoint webhook = UrlKeys.http(keys, "webhook", "Bearer");
        WebhookSink sink = new WebhookSink(webhook, format(keys, AlertFormat.ofHost(webhook.host())));
        return () -> sink;
    }

    private static Supplier<Sink<AlertMessage>> mqtt(String name, YamlMapping keys) {
        keys.allow(ConnectionKeys.brokerAnd("topic", "format", "template", "content-type", "kinds"));
        MqttSettings broker = ConnectionKeys.broker(name, keys, null, List.of());
        String topic = keys.get("topic").map(YamlValue::text).orElse("loratwin/alerts");
        if (!TopicTemplate.isTopic(topic)) {
            throw keys.require("topic").mustBe("an MQTT topic without wildcards or braces");
        }
        Function<AlertMessage, AlertBody> format = format(keys, AlertFormat.JSON);
        return () -> new MqttPublisher<>(broker, message -> topic, format.andThen(AlertBody::text));
    }

    private static Function<AlertMessage, AlertBody> format(YamlMapping keys, AlertFormat usual) {
        YamlValue template = keys.get("template").orElse(null);
        keys.get(template == null ? "content-type" : "format").ifPresent(value -> {
            throw value.error(template == null ? "is for a template" : "cannot go with a template");
        });
        if (template == null) {
            return keys.get("format")
                    .map(value -> value.choice(AlertFormat.class))
                    .orElse(usual)::render;
        }
        String source = template.text();
        String type = keys.get("content-type")
                .map(value -> value.matching("[\\w.+-]+/[ -~]+", "a media type such as text/plain"))
                .orElse(null);
        try {
            return new AlertTemplate(source, type)::render;
        } catch (BadInputException e) {
            throw template.error("is refused: " + e.getMessage());
        }
    }
}
