package org.loratwin.app.config;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.StreamsConfig;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.Retention;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.topology.topic.Topic;

/** The keys that describe a Kafka cluster. */
final class KafkaKeys {
    private static final Pattern SECRET = Pattern.compile(".*(password|secret|keystore\\.key)");

    private KafkaKeys() {}

    static KafkaSettings settings(YamlMapping top, int defaultDownlinksPerMinute) {
        YamlMapping kafka = top.section("kafka")
                .allow("bootstrap", "prefix", "partitions", "replication", "client", "topic-settings");
        Map<String, String> client = new HashMap<>(client(kafka.section("client")));
        kafka.section("topic-settings")
                .entries()
                .forEach((key, value) -> client.put(StreamsConfig.TOPIC_PREFIX + key, value.text()));
        return new KafkaSettings(
                kafka.get("bootstrap").map(KafkaKeys::addresses).orElse(null),
                top.get("data").map(YamlValue::location).orElse(KafkaSettings.DEFAULT_DATA),
                kafka.get("prefix")
                        .map(value -> value.matching(
                                "[A-Za-z0-9._-]{1,100}", "1 to 100 letters, digits, dots, hyphens or underscores"))
                        .orElse(KafkaSettings.DEFAULT_PREFIX),
                kafka.get("partitions").map(value -> value.integer(1, 1000)).orElse(null),
                kafka.get("replication").map(value -> value.integer(1, 100)).orElse(null),
                Map.copyOf(client),
                top.get("downlinks-per-minute")
                        .map(value -> value.integer(1, 1_000_000))
                        .orElse(defaultDownlinksPerMinute),
                retention(top));
    }

    private static Retention retention(YamlMapping top) {
        List<Topic> expiring = Stream.of(Topic.values())
                .filter(topic -> !topic.settings().equals(Topic.COMPACTED))
                .toList();
        YamlMapping keys = top.section("retention")
                .allow(expiring.stream().map(Topic::label).toList());
        Map<Topic, Duration> byTopic = new EnumMap<>(Topic.class);
        expiring.forEach(topic -> keys.get(topic.label()).ifPresent(value -> byTopic.put(topic, atLeastAnHour(value))));
        return new Retention(
                byTopic,
                top.get("retire-after").map(KafkaKeys::atLeastAnHour).orElse(null),
                top.get("max-devices")
                        .map(value -> value.integer(1, 1_000_000_000))
                        .orElse(DeviceLimit.DEFAULT_MAX_DEVICES));
    }

    /** Less is most likely a slip, such as 6m for six months, and what is deleted cannot be brought back. */
    private static Duration atLeastAnHour(YamlValue value) {
        if (value.duration().compareTo(Duration.ofHours(1)) < 0) {
            throw value.mustBe("at least 1h; m stands for minutes, and d for days");
        }
        return value.duration();
    }

    static String addresses(YamlValue value) {
        return value.items().stream()
                .map(item ->
                        item.matching("[^,\\s]+:\\d{1,5}(\\s*,\\s*[^,\\s]+:\\d{1,5})*", "HOST:PORT, or a list of such"))
                .collect(Collectors.joining(","));
    }

    static Map<String, String> client(YamlMapping keys) {
        Map<String, String> client = new HashMap<>();
        keys.entries().forEach((key, value) -> {
            boolean secret = SECRET.matcher(key).matches()
                    || (key.endsWith("jaas.config") && value.text().matches("(?is).*(password|secret)\\s*=.*"));
            client.put(key, secret ? value.secret() : value.text());
        });
        return Map.copyOf(client);
    }
}
