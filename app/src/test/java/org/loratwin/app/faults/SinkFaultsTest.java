package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.cluster.TopicSetup;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.ingress.UplinkProducer;
import org.loratwin.app.sink.InfluxServer;
import org.loratwin.app.sink.LocalServer;
import org.loratwin.app.sink.MosquittoServer;
import org.loratwin.app.sink.PostgresServer;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.Uplinks;

/** Two instances write to the three real servers, while each side is killed in mid-stream. */
@Tag("slow")
class SinkFaultsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final int DEVICES = 20;
    private static final int REPEATS = 2;

    @TempDir
    Path folder;

    private final AtomicBoolean sending = new AtomicBoolean(true);

    @Test
    void eachDatabaseEndsWithExactlyTheMeasurementsOfTheTopic() throws Exception {
        KafkaSettings kafka = TestKafka.settings(folder);
        try (PostgresServer postgres = PostgresServer.started();
                InfluxServer influx = InfluxServer.started();
                MosquittoServer mosquitto = MosquittoServer.started();
                Cluster cluster = new Cluster(kafka, TestKafka.address());
                UplinkProducer uplinks = new UplinkProducer(cluster, () -> null)) {
            new TopicSetup(cluster).createTopics();
            Path file = configure(kafka, postgres.keys(), influx.keys(), mosquitto.keys());
            try (Instance first = new Instance(folder, "first", file);
                    Instance second = new Instance(folder, "second", file)) {
                await().atMost(PATIENCE).until(() -> first.ready() && second.ready());
                CompletableFuture<Long> sent = CompletableFuture.supplyAsync(() -> send(uplinks));
                try {
                    killEachSide(
                            first,
                            second,
                            List.of(postgres, influx, mosquitto),
                            () -> postgres.query("SELECT count(*) FROM measurements")
                                    .get(0));
                } finally {
                    sending.set(false);
                }
                long frames = sent.join();
                await().atMost(PATIENCE)
                        .until(() -> first.summary().path("received").asLong() == frames);
                List<String> topic = TestKafka.read(kafka, RecordType.MEASUREMENT).stream()
                        .map(one -> one.timeMs() + "|" + one.deviceId() + "|" + one.number() + "|"
                                + one.via().label() + "|"
                                + ByteBuffer.wrap(one.value()).getInt())
                        .sorted()
                        .toList();
                assertThat(topic).anyMatch(row -> row.contains("repeat"));

                awaitRows(
                        topic,
                        () -> postgres.query(
                                "SELECT (extract(epoch FROM time) * 1000)::bigint, device, number, via, (fields->>'level')::numeric::bigint FROM measurements"));
                awaitRows(topic, () -> influx.query("SELECT device, measurement_number, via, level FROM loratwin"));
                awaitRows(topic, () -> List.copyOf(distinctMessages(mosquitto)));
                await().atMost(PATIENCE)
                        .until(() -> sinks(second)
                                .valueStream()
                                .allMatch(sink -> sink.get("lag").asLong() == 0));
                assertThat(sinks(second).findValuesAsText("skipped")).containsExactly("0", "0", "0");
                System.out.printf(
                        "%,d measurements; MQTT brought %,d twice%n",
                        topic.size(), mosquitto.heard.size() - topic.size());
            }
        }
    }

    private Path configure(KafkaSettings kafka, String postgres, String influx, String mosquitto) throws IOException {
        Files.writeString(folder.resolve("password"), LocalServer.PASSWORD);
        return Files.writeString(folder.resolve("loratwin.yaml"), """
                kafka: {bootstrap: '%s', prefix: %s}
                layout: plain
                fields: [{name: level, type: int32}]
                sinks: {postgres: {%s}, influx: {%s}, mosquitto: {%s}}
                """.formatted(
                        kafka.bootstrap(), kafka.prefix(), postgres, influx, mosquitto)
                .replace("PASSWORD", "file:password"));
    }

    /** Sends frames with repeats, a fifth of which are lost, and returns how many arrived. */
    private long send(UplinkProducer uplinks) {
        Random random = new Random(1);
        long frames = 0;
        for (int counter = REPEATS; sending.get(); counter++) {
            ByteBuffer payload = ByteBuffer.allocate(Integer.BYTES * (1 + REPEATS));
            for (int age = 0; age <= REPEATS; age++) {
                payload.putInt(counter - age);
            }
            CompletableFuture<Void> stored = CompletableFuture.allOf();
            for (int device = 0; device < DEVICES; device++) {
                if (random.nextInt(5) > 0) {
                    stored = CompletableFuture.allOf(
                            stored,
                            uplinks.send(Uplinks.of(
                                    Uplinks.device("plant", device),
                                    counter,
                                    60.0 * counter + device,
                                    payload.array())));
                    frames++;
                }
            }
            stored.join();
            Waits.pause(40);
        }
        return frames;
    }

    private static void killEachSide(Instance first, Instance second, List<LocalServer> servers, Callable<String> rows)
            throws Exception {
        awaitProgress(rows);
        first.process.kill();
        first.process.start();
        await().atMost(PATIENCE).until(first::ready);
        awaitProgress(rows);

        servers.forEach(LocalServer::kill);
        await().atMost(PATIENCE)
                .until(() -> sinks(second)
                                .valueStream()
                                .filter(sink -> !sink.get("up").asBoolean()
                                        && sink.get("lag").asLong() > 2000)
                                .count()
                        == servers.size());
        assertThat(second.ready()).as("counting goes on").isTrue();
        for (LocalServer server : servers) {
            server.start();
        }

        // This kill meets the backlog.
        awaitProgress(rows);
        second.process.kill();
        second.process.start();
        await().atMost(PATIENCE).until(second::ready);
        awaitProgress(rows);
    }

    private static void awaitProgress(Callable<String> rows) {
        String before = await().atMost(PATIENCE).ignoreExceptions().until(rows, Objects::nonNull);
        await().atMost(PATIENCE).until(() -> !rows.call().equals(before));
    }

    private static JsonNode sinks(Instance instance) throws IOException {
        return Json.MAPPER
                .readTree(Objects.requireNonNullElse(instance.call("GET", "/api/status", ""), "{}"))
                .path("sinks");
    }

    private static void awaitRows(List<String> expected, Callable<List<String>> rows) throws Exception {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> rows.call().size() >= expected.size());
        assertThat(rows.call().stream().sorted().toList()).isEqualTo(expected);
    }

    /** Drops a repeated message by its key, as a subscriber would. */
    private static Set<String> distinctMessages(MosquittoServer broker) throws IOException {
        Set<String> keys = new HashSet<>();
        Set<String> rows = new HashSet<>();
        for (MosquittoServer.Heard heard : broker.heard) {
            JsonNode message = Json.MAPPER.readTree(heard.body());
            if (keys.add(message.get("key").asText())) {
                rows.add(Instant.parse(message.get("time").asText()).toEpochMilli() + "|"
                        + message.get("device").asText() + "|" + message.get("number") + "|"
                        + message.get("via").asText() + "|"
                        + message.at("/fields/level").asLong());
            }
        }
        return rows;
    }
}
