package org.loratwin.app.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.sink.KafkaSink;
import org.loratwin.app.sink.SinkSettings;
import org.loratwin.connectors.client.HttpEndpoint;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.connectors.mqtt.MqttPublisher;
import org.loratwin.connectors.mqtt.MqttSettings;
import org.loratwin.connectors.sink.InfluxSink;
import org.loratwin.connectors.sink.MeasurementMessage;
import org.loratwin.connectors.sink.PostgresSink;
import org.loratwin.connectors.sink.SchemaRegistry;
import org.loratwin.connectors.sink.TopicTemplate;
import org.loratwin.topology.topic.Topic;

/** The section that says where measurements go. */
final class SinkKeys {
    private static final List<String> KINDS = List.of("mqtt", "influxdb", "postgresql", "kafka-topic");
    private static final String DEFAULT_TABLE = "measurements";

    /** In InfluxQL, "measurements" is a keyword that every query would have to quote. */
    private static final String DEFAULT_INFLUX_MEASUREMENT = "loratwin";

    private enum From {
        START,
        NOW
    }

    private interface Factory extends Function<@Nullable Cluster, Sink<DecodedMeasurement>> {}

    private SinkKeys() {}

    /** {@code prefix} is that of loratwin's own topics. */
    static List<SinkSettings> read(YamlMapping sinks, String prefix) {
        List<SinkSettings> all = new ArrayList<>();
        sinks.entries().forEach((name, value) -> {
            ConnectionKeys.checkName(name, value);
            YamlMapping keys = value.section();
            Factory factory = switch (keys.oneOf(KINDS)) {
                case "mqtt" -> mqtt(name, keys);
                case "influxdb" -> influx(keys);
                case "postgresql" -> postgres(keys);
                default -> kafka(keys, prefix);
            };
            all.add(new SinkSettings(
                    name,
                    keys.get("from").map(from -> from.choice(From.class)).orElse(From.START) == From.START,
                    factory));
        });
        return List.copyOf(all);
    }

    private static Factory mqtt(String name, YamlMapping keys) {
        keys.allow(ConnectionKeys.brokerAnd("topic", "from"));
        MqttSettings broker = ConnectionKeys.broker(name, keys, null, List.of());
        TopicTemplate template =
                new TopicTemplate(keys.get("topic").map(YamlValue::text).orElse("loratwin/measurements/{device}"));
        if (!TopicTemplate.isTemplate(template.text())) {
            throw keys.require("topic")
                    .mustBe("an MQTT topic without wildcards, which may hold {device}, {name} and {site}");
        }
        return own ->
                new MqttPublisher<>(broker, decoded -> template.topic(decoded.device()), MeasurementMessage::json);
    }

    private static Factory influx(YamlMapping keys) {
        keys.allow(UrlKeys.httpAnd("influxdb", "database", "retention-policy", "org", "bucket", "measurement", "from"));
        boolean version2 = keys.oneOf(List.of("database", "bucket")).equals("bucket");
        keys.get(version2 ? "retention-policy" : "org").ifPresent(value -> {
            throw value.error(version2 ? "is for InfluxDB 1, with 'database'" : "is for InfluxDB 2, with 'bucket'");
        });
        HttpEndpoint server = UrlKeys.http(keys, "influxdb", "Token");
        String table = keys.get("measurement")
                .map(value -> value.matching("[^_#\\p{C}]\\P{C}{0,199}", "a name that starts with neither _ nor #"))
                .orElse(DEFAULT_INFLUX_MEASUREMENT);
        InfluxSink sink = version2
                ? InfluxSink.version2(
                        server,
                        keys.require("org").text(),
                        keys.require("bucket").text(),
                        table)
                : InfluxSink.version1(
                        server,
                        keys.require("database").text(),
                        keys.get("retention-policy").map(YamlValue::text).orElse(null),
                        table);
        return own -> sink;
    }

    private static Factory postgres(YamlMapping keys) {
        keys.allow("postgresql", "username", "password", "table", "ca-file", "from");
        String form = "postgresql://HOST:PORT/DATABASE";
        UrlKeys url = UrlKeys.read(keys, "postgresql", "(jdbc:)?postgres(ql)?", form);
        if (url.path().length() < 2) {
            throw keys.require("postgresql").error("must name its database, as in " + form);
        }
        Map<String, String> properties = new HashMap<>();
        keys.get("ca-file").ifPresent(file -> {
            ConnectionKeys.tls(keys, true, "");
            properties.put("sslrootcert", file.location().toAbsolutePath().toString());
            properties.put("sslmode", "verify-full");
        });
        Stream.of(url.query().split("&", -1))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> properties.put(pair[0], UrlKeys.decode(pair[1])));
        if (url.username() != null) {
            properties.put("user", url.username());
        }
        if (url.password() != null) {
            properties.put("password", url.password());
        }
        PostgresSink.Settings settings = new PostgresSink.Settings(
                url.host(),
                url.port() < 0 ? 5432 : url.port(),
                UrlKeys.decode(url.path().substring(1)),
                keys.get("table")
                        .map(value -> value.matching(
                                "([\\w-]{1,63}\\.)?[\\w-]{1,63}",
                                "TABLE or SCHEMA.TABLE, of letters, digits, hyphens and underscores"))
                        .orElse(DEFAULT_TABLE),
                Map.copyOf(properties));
        return own -> new PostgresSink(settings);
    }

    private static Factory kafka(YamlMapping keys, String prefix) {
        keys.allow(UrlKeys.httpAnd("kafka-topic", "schema-registry", "bootstrap", "client", "from"));
        String topic = keys.require("kafka-topic").matching("[A-Za-z0-9._-]{1,249}", "the name of a Kafka topic");
        if (Arrays.stream(Topic.values()).anyMatch(own -> own.fullName(prefix).equals(topic))) {
            throw keys.require("kafka-topic").error("is one of loratwin's own topics; choose another name");
        }
        SchemaRegistry registry = new SchemaRegistry(UrlKeys.http(keys, "schema-registry", "Bearer"));
        TopicSettings target = new TopicSettings(
                "",
                keys.get("bootstrap").map(KafkaKeys::addresses).orElse(null),
                topic,
                KafkaKeys.client(keys.section("client")));
        return own -> new KafkaSink(target.clientProperties(own), topic, registry);
    }
}
