package org.loratwin.app.config;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.loratwin.app.cluster.KafkaSettings;

/** The keys that describe a Kafka cluster. */
final class KafkaKeys {
    private static final Pattern SECRET = Pattern.compile(".*(password|secret|keystore\\.key)");

    private KafkaKeys() {}

    static KafkaSettings settings(YamlMapping top) {
        YamlMapping kafka = top.section("kafka").allow("bootstrap", "prefix", "partitions", "replication", "client");
        return new KafkaSettings(
                kafka.get("bootstrap").map(KafkaKeys::addresses).orElse(null),
                top.get("data").map(YamlValue::location).orElse(KafkaSettings.DEFAULT_DATA),
                kafka.get("prefix")
                        .map(value -> value.matching(
                                "[A-Za-z0-9._-]{1,100}", "1 to 100 letters, digits, dots, hyphens or underscores"))
                        .orElse(KafkaSettings.DEFAULT_PREFIX),
                kafka.get("partitions").map(value -> value.integer(1, 1000)).orElse(null),
                kafka.get("replication").map(value -> value.integer(1, 100)).orElse(null),
                client(kafka.section("client")),
                top.get("downlinks-per-minute")
                        .map(value -> value.integer(1, 1_000_000))
                        .orElse(KafkaSettings.DEFAULT_DOWNLINKS_PER_MINUTE));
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
