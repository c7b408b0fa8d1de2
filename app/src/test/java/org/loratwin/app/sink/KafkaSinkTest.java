package org.loratwin.app.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.loratwin.app.sink.SinkFixtures.TIME_MS;
import static org.loratwin.app.sink.SinkFixtures.named;
import static org.loratwin.app.sink.SinkFixtures.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.Programs;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.sink.RecordingServer.Reply;
import org.loratwin.app.sink.RecordingServer.Request;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.measurement.Via;

/** No Schema Registry can be installed, so a stand-in gives the schema an ID, and hands it to whoever asks for that. */
class KafkaSinkTest {
    private static final String CLIENT = "@confluentinc/schemaregistry@1.10.1";
    private static final int SCHEMA_ID = 0x01020304;

    @TempDir
    Path folder;

    private final String topic = TestKafka.prefix() + "-values";
    private RecordingServer registry;

    @BeforeEach
    void startRegistry() throws IOException {
        registry = new RecordingServer();
        registry.replies = request -> {
            if (request.method().equals("POST")) {
                return new Reply(200, "{\"id\": " + SCHEMA_ID + "}");
            }
            if (request.target().startsWith("/schemas/ids/" + SCHEMA_ID)) {
                return new Reply(200, registry.requests.get(0).body());
            }
            return request.target().equals("/subjects")
                    ? new Reply(200, "[]")
                    : new Reply(404, "{\"error_code\": 40401, \"message\": \"Not found.\"}");
        };
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    private String keys() {
        return "kafka-topic: " + topic + ", bootstrap: '" + TestKafka.address() + "', schema-registry: '"
                + registry.url() + "'";
    }

    private List<ConsumerRecord<String, byte[]>> written(List<DecodedMeasurement> measurements) throws Exception {
        try (Sink<DecodedMeasurement> sink = SinkFixtures.sink(folder, keys())) {
            sink.write(measurements);
        }
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        try (Cluster cluster = new Cluster(TestKafka.settings(folder), TestKafka.address());
                KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            await().atMost(Duration.ofSeconds(30)).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                return records.size() >= measurements.size();
            });
        }
        return records;
    }

    @Test
    void registersItsSchemaAndFramesEachValueWithTheId() throws Exception {
        ConsumerRecord<String, byte[]> record =
                written(List.of(reading(9, TIME_MS, Via.DIRECT, 21.5))).get(0);

        assertThat(record.key()).isEqualTo("00aa00bb00cc00dd");
        assertThat(record.value()).startsWith(0, 1, 2, 3, 4);
        assertThat(registry.requests)
                .extracting(Request::target)
                .containsExactly("/subjects/" + topic + "-value/versions");
    }

    @Test
    void aCheckRegistersNothingAndNamesWhatFails() throws Exception {
        SinkFixtures.sink(folder, keys()).check();
        assertThat(registry.requests).extracting(Request::method).containsExactly("GET");

        registry.replies = request -> new Reply(401, "");
        assertThatThrownBy(SinkFixtures.sink(folder, keys())::check)
                .hasMessageContaining("schema registry at " + registry.url() + ", which refuses our credentials");
    }

    @Test
    @Tag("slow")
    void tlsOnAPlainPortIsNamed() throws Exception {
        assertThatThrownBy(SinkFixtures.sink(folder, keys() + ", client: {security.protocol: SSL}")::check)
                .hasMessageContaining("does not speak TLS on this port; use security.protocol PLAINTEXT");
    }

    @Test
    @Tag("slow")
    void confluentsOwnClientReadsTheValues() throws Exception {
        Path app = SharedFiles.projectRoot().resolve("app");
        Path client =
                Files.createDirectories(app.resolve("target/registry-client")).toAbsolutePath();
        run(List.of(
                Programs.require("npm").getPath(),
                "install",
                "--prefix",
                client.toString(),
                "--ignore-scripts",
                "--no-audit",
                "--no-fund",
                CLIENT));
        List<ConsumerRecord<String, byte[]>> records = written(List.of(
                reading(9, TIME_MS, Via.REPEAT, -21.5),
                reading(10, TIME_MS + 1, Via.DIRECT, null),
                named("Kühl ❄", 1)));

        String decoded = run(Stream.concat(
                        Stream.of(
                                Programs.require("node").getPath(),
                                app.resolve("src/test/registry/decode.mjs").toString(),
                                client.toString(),
                                registry.url(),
                                topic),
                        records.stream().map(record -> HexFormat.of().formatHex(record.value())))
                .toList());

        assertThat(Json.MAPPER.readTree("[" + String.join(",", decoded.lines().toList()) + "]"))
                .containsExactlyInAnyOrderElementsOf(Json.MAPPER.readTree("""
                [{"time": 1710230400123, "device": "00aa00bb00cc00dd", "number": 9, "name": "Pump 3", "site": "Boiler house",
                  "via": "repeat", "fields": {"temperature": -21.5}, "units": {"temperature": "°C"}, "payload": "00d7"},
                 {"time": 1710230400124, "device": "00aa00bb00cc00dd", "number": 10, "name": "Pump 3", "site": "Boiler house",
                  "via": "direct", "fields": {"temperature": null}, "units": {"temperature": "°C"}, "payload": "00d7"},
                 {"time": 1710230400123, "device": "Kühl ❄", "number": 1, "name": "Kühl ❄", "site": "Kühl ❄",
                  "via": "direct", "fields": {"Kühl ❄": 1.5}, "units": {}, "payload": null}]"""));
    }

    private String run(List<String> command) throws IOException {
        Path errors = folder.resolve("errors");
        Process process =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue())
                .as(Files.readString(errors))
                .isZero();
        return output;
    }
}
