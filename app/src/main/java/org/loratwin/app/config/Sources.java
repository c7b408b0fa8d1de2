package org.loratwin.app.config;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.connectors.mqtt.MqttSettings;
import org.loratwin.connectors.mqtt.NetworkServer;

/** The section that says where events come from, besides the webhooks. */
public record Sources(List<MqttSettings> mqtt, List<TopicSettings> topics, ServerFormats formats) {
    /** What the example profile of The Things Stack allows an application. */
    private static final int THINGS_STACK_DOWNLINKS_PER_MINUTE = 10;

    int defaultDownlinksPerMinute() {
        boolean thingsStack = mqtt.stream()
                .anyMatch(broker -> broker.server() == NetworkServer.THINGS_STACK
                        || broker.topics().stream().anyMatch(topic -> topic.startsWith("v3/")));
        return thingsStack ? THINGS_STACK_DOWNLINKS_PER_MINUTE : KafkaSettings.DEFAULT_DOWNLINKS_PER_MINUTE;
    }

    static Sources of(YamlMapping top) {
        YamlMapping sources = top.section("sources");
        List<MqttSettings> mqtt = new ArrayList<>();
        List<TopicSettings> topics = new ArrayList<>();
        sources.entries().forEach((name, value) -> {
            ConnectionKeys.checkName(name, value);
            YamlMapping keys = value.section();
            if (keys.get("kafka-topic").isPresent()) {
                topics.add(topic(name, keys));
            } else {
                mqtt.add(mqtt(name, keys));
            }
        });
        return new Sources(
                List.copyOf(mqtt),
                List.copyOf(topics),
                top.get("formats")
                        .map(YamlValue::location)
                        .map(ServerFormats::extendedBy)
                        .orElse(ServerFormats.BUILT_IN));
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
        keys.allow(ConnectionKeys.brokerAnd("server", "topics", "protobuf", "kafka-topic"));
        if (keys.get("mqtt").isEmpty()) {
            throw keys.error("needs the key 'mqtt' or 'kafka-topic'");
        }
        NetworkServer server = keys.get("server")
                .map(value -> value.choice(NetworkServer.class))
                .orElse(null);
        List<String> topics =
                keys.get("topics").map(Sources::filters).orElse(server == null ? List.of() : server.uplinkTopics());
        MqttSettings broker = ConnectionKeys.broker(name, keys, server, topics);
        if (server == null && topics.isEmpty()) {
            throw keys.error("needs the key 'server' (chirpstack or things-stack) or 'topics'");
        }
        if (server == NetworkServer.THINGS_STACK && broker.shared()) {
            throw keys.require("topics")
                    .error(
                            "has a shared subscription, which The Things Stack refuses; give all instances but one 'topics: []'");
        }
        return broker;
    }

    private static List<String> filters(YamlValue topics) {
        for (YamlValue topic : topics.items()) {
            if (!MqttSettings.isFilter(topic.text())) {
                throw topic.mustBe("MQTT topic filters");
            }
        }
        return topics.items().stream().map(YamlValue::text).toList();
    }
}
