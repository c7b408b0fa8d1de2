package org.loratwin.app.config;

import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.TrustManagerFactory;
import org.loratwin.connectors.mqtt.MqttSettings;
import org.loratwin.connectors.mqtt.NetworkServer;
import org.loratwin.connectors.mqtt.Tls;

/** The section that says where events come from, besides the webhooks. */
public record Sources(List<MqttSettings> mqtt, List<TopicSettings> topics) {
    private static final Pattern BROKER =
            Pattern.compile("(?i)(mqtt|tcp|mqtts|ssl|tls)://([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?/?");
    private static final List<String> TLS_KEYS = List.of("ca-file", "certificate-file", "key-file");

    static Sources of(YamlMapping sources) {
        List<MqttSettings> mqtt = new ArrayList<>();
        List<TopicSettings> topics = new ArrayList<>();
        sources.entries().forEach((name, value) -> {
            if (!name.matches("[A-Za-z0-9._-]{1,60}")) {
                throw value.error("must be named with up to 60 letters, digits, dots, hyphens or underscores");
            }
            YamlMapping keys = value.section();
            if (keys.get("kafka-topic").isPresent()) {
                topics.add(topic(name, keys));
            } else {
                mqtt.add(mqtt(name, keys));
            }
        });
        return new Sources(List.copyOf(mqtt), List.copyOf(topics));
    }

    private static TopicSettings topic(String name, YamlMapping keys) {
        keys.allow("kafka-topic", "bootstrap", "client");
        return new TopicSettings(
                name,
                keys.get("bootstrap").map(KafkaKeys::addresses).orElse(null),
                keys.require("kafka-topic").matching("[A-Za-z0-9._-]{1,249}", "the name of a Kafka topic"),
                KafkaKeys.client(keys.section("client")));
    }

    private static MqttSettings mqtt(String name, YamlMapping keys) {
        keys.allow(
                "mqtt",
                "server",
                "topics",
                "username",
                "password",
                "client-id",
                "ca-file",
                "certificate-file",
                "key-file",
                "protobuf",
                "kafka-topic");
        YamlValue url = keys.get("mqtt").orElseThrow(() -> keys.error("needs the key 'mqtt' or 'kafka-topic'"));
        Matcher broker = BROKER.matcher(url.text());
        if (!broker.matches() || (broker.group(3) != null && Integer.parseInt(broker.group(3)) > 65_535)) {
            // Not quoted, as people put passwords into URLs.
            throw url.error(
                    "must be mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS; a username and a password have keys of their own");
        }
        boolean secure = !broker.group(1).matches("(?i)mqtt|tcp");
        for (String key : TLS_KEYS) {
            if (!secure && keys.get(key).isPresent()) {
                throw keys.require(key).error("is for TLS, but the address does not start with mqtts://");
            }
        }
        NetworkServer server = keys.get("server")
                .map(value -> value.choice(NetworkServer.class))
                .orElse(null);
        List<String> topics =
                keys.get("topics").map(Sources::filters).orElse(server == null ? List.of() : server.uplinkTopics());
        if (server == null && topics.isEmpty()) {
            throw keys.error("needs the key 'server' (chirpstack or things-stack) or 'topics'");
        }
        String password = keys.get("password").map(YamlValue::secret).orElse(null);
        return new MqttSettings(
                name,
                broker.group(2),
                broker.group(3) != null ? Integer.parseInt(broker.group(3)) : secure ? 8883 : 1883,
                secure ? tls(keys) : null,
                (password == null ? keys.get("username") : Optional.of(keys.require("username")))
                        .map(Sources::mqttText)
                        .orElse(null),
                password,
                keys.get("client-id").map(Sources::mqttText).orElse(null),
                server,
                topics,
                keys.get("protobuf").map(YamlValue::flag).orElse(false));
    }

    private static String mqttText(YamlValue value) {
        return value.matching("\\P{C}{1,256}", "1 to 256 printable characters");
    }

    private static List<String> filters(YamlValue topics) {
        for (YamlValue topic : topics.items()) {
            if (!MqttSettings.isFilter(topic.text())) {
                throw topic.mustBe("MQTT topic filters");
            }
        }
        return topics.items().stream().map(YamlValue::text).toList();
    }

    private static Tls tls(YamlMapping keys) {
        TrustManagerFactory trust = keys.get("ca-file")
                .map(file -> load(file, bytes -> Tls.trusting(Tls.certificates(bytes))))
                .orElse(null);
        if (keys.get("certificate-file").isEmpty() && keys.get("key-file").isEmpty()) {
            return new Tls(trust, null);
        }
        List<Certificate> chain = load(keys.require("certificate-file"), Tls::certificates);
        return new Tls(trust, load(keys.require("key-file"), bytes -> Tls.identity(chain, bytes)));
    }

    private interface Loader<T> {
        T load(byte[] content) throws GeneralSecurityException;
    }

    private static <T> T load(YamlValue file, Loader<T> loader) {
        try {
            return loader.load(file.content());
        } catch (GeneralSecurityException e) {
            throw file.error("names a file that " + e.getMessage());
        }
    }
}
