package org.loratwin.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cluster.EmbeddedBroker;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.serve.Server;
import org.loratwin.connectors.mqtt.TestBroker;

/**
 * Opens what the release stored, and carries on. The site "cellar" has a decision from a recording. The site "boiler"
 * was pinned to r = 2 and then to 3, which two of its four devices have yet to take.
 */
@Timeout(240)
class UpgradeTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final List<String> PENDING = List.of("00000000000000b2", "00000000000000b3");
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    private Path folder;

    private URI service;
    private List<Object> whereTopicsAre;

    @BeforeEach
    void unpack() throws IOException {
        Release.unpack(folder);
    }

    @Test
    void theReleasesDataFolderCarriesOnAndKeepsItsRoutesAndMetrics() throws Exception {
        whereTopicsAre = List.of("--data", folder.resolve("data"));

        carryOn("data: data\nkafka: {partitions: 2}", this::assertRoutesAreKept);
    }

    @Test
    void theReleasesClusterCarriesOnWithoutLocalStateAndTailPrintsWhatItDid() throws Exception {
        try (EmbeddedBroker cluster = EmbeddedBroker.start(folder.resolve("data/broker"), 0, Map.of())) {
            whereTopicsAre = List.of("--kafka", cluster.address());
            Stream.of("control", "measurements", "rejects", "devices", "cells", "downlinks")
                    .forEach(this::assertTailIsKept);

            carryOn("data: new\nkafka: {bootstrap: '" + cluster.address() + "'}", () -> {});
        }
    }

    private void carryOn(String storage, Runnable beforeNewEvents) throws Exception {
        try (TestBroker mqtt = new TestBroker(folder, Map.of());
                Server server = Server.start(configuration(storage, mqtt))) {
            service = server.uri();
            await().atMost(PATIENCE)
                    .until(() -> send("GET", "/health/ready", "").statusCode() == 200);
            assertTotals(kept("summary-before.json").get(0));
            beforeNewEvents.run();

            for (JsonNode event : kept("after.ndjson")) {
                assertThat(send("POST", "/ingest/chirpstack?event=up", event.toString())
                                .statusCode())
                        .isEqualTo(204);
            }

            assertEndsAsAnUnbrokenRun();
            assertOnlyTheStandingPinIsRolledOut(mqtt);
            Release.assertKeepsShape(
                    "pin",
                    send("PUT", "/api/pin?site=boiler&sf=7", "{\"redundancy\": 1}")
                            .body());
        }
    }

    private Configuration configuration(String storage, TestBroker mqtt) throws IOException {
        List<String> lines = new ArrayList<>(Release.lines("service.yaml"));
        lines.replaceAll(line -> line.startsWith("kafka:") ? storage : line);
        return Configuration.read(
                Files.write(folder.resolve("service.yaml"), lines),
                Map.of("MQTT_PORT", String.valueOf(mqtt.port()), "PASSWORD", TestBroker.PASSWORD));
    }

    private void assertTotals(JsonNode expected) {
        await().atMost(PATIENCE).untilAsserted(() -> {
            JsonNode totals = get("/api/summary");
            Stream.of("devices", "received", "duplicates", "sessions", "expected", "stale", "lostMeasurements")
                    .forEach(field -> assertThat(totals.get(field)).as(field).isEqualTo(expected.required(field)));
            assertThat(totals.get("rejected").asInt()).isEqualTo(1);
        });
    }

    private void assertEndsAsAnUnbrokenRun() {
        assertTotals(kept("unbroken.json").get(0));
        assertThat(measurements(tail("measurements"))).isEqualTo(measurements(kept("unbroken-measurements.ndjson")));

        List<JsonNode> decisions = tail("control");
        assertThat(decisions).extracting(decision -> decision.get("id")).doesNotHaveDuplicates();
        assertThat(kept("control.ndjson"))
                .allMatch(then -> decisions.stream().anyMatch(now -> Release.holds(now, then)));
        JsonNode boiler = get("/api/cell?site=boiler&sf=7").get("cell");
        assertThat(boiler.get("pinned").asBoolean()).isTrue();
        assertThat(boiler.get("redundancy").asInt()).isEqualTo(3);
        assertThat(get("/api/devices?site=boiler").get("items"))
                .hasSize(4)
                .allMatch(device -> device.at("/rollOut/phase").asText().equals("confirmed"));
    }

    private static List<String> measurements(List<JsonNode> lines) {
        return lines.stream()
                .map(line -> Stream.of("deviceId", "number", "value", "recovered")
                        .map(line::required)
                        .toList()
                        .toString())
                .sorted()
                .toList();
    }

    private void assertOnlyTheStandingPinIsRolledOut(TestBroker mqtt) {
        List<JsonNode> old = kept("downlinks.ndjson");
        List<JsonNode> issued = new ArrayList<>(tail("downlinks"));
        issued.removeIf(now -> old.stream().anyMatch(then -> Release.holds(now, then)));
        List<String> oldDecisions = kept("control.ndjson").stream()
                .map(one -> one.get("id").asText())
                .toList();

        assertThat(issued)
                .filteredOn(downlink -> downlink.at("/device/siteId").asText().equals("boiler")
                        || oldDecisions.contains(downlink.get("decisionId").asText()))
                .allMatch(downlink -> downlink.get("redundancy").asInt() == 3)
                .extracting(downlink -> downlink.at("/device/id").asText())
                .hasSameElementsAs(PENDING);
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(mqtt.downlinks())
                        .filteredOn(downlink -> downlink.topic().contains("/boiler/"))
                        .allMatch(downlink -> downlink.payload().toStringUtf8().contains("\"Aw==\""))
                        .extracting(downlink -> downlink.topic().split("/")[3])
                        .hasSameElementsAs(PENDING));
    }

    private void assertRoutesAreKept() {
        String decision = URLEncoder.encode(
                kept("control.ndjson").stream()
                        .filter(one -> one.get("siteId").asText().equals("cellar"))
                        .findFirst()
                        .orElseThrow()
                        .get("id")
                        .asText(),
                UTF_8);
        for (String line : Release.lines("requests.txt")) {
            String[] words = line.split(" ");
            HttpResponse<String> answer = send(words[2], words[3].replace("DECISION", decision), "");

            assertThat(answer.statusCode()).as(line).isEqualTo(Integer.parseInt(words[1]));
            Release.assertKeepsShape(words[0], answer.body());
        }
        assertThat(Stream.of("tts", "helium")
                        .map(server -> send("POST", "/ingest/" + server + "?event=join", "{}")
                                .statusCode()))
                .containsOnly(204);
    }

    private void assertTailIsKept(String topic) {
        List<JsonNode> now = tail(topic);

        assertThat(kept(topic + ".ndjson"))
                .as("the lines of 'tail %s' that have changed; the first is now %s", topic, now.get(0))
                .isNotEmpty()
                .filteredOn(then -> now.stream().noneMatch(line -> Release.holds(line, then)))
                .isEmpty();
    }

    private List<JsonNode> tail(String topic) {
        CommandRun run = CommandRun.of("tail", topic, whereTopicsAre.get(0), whereTopicsAre.get(1));
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Release.documents(run.out());
    }

    private List<JsonNode> kept(String file) {
        try {
            return Release.documents(Files.readString(folder.resolve(file)));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private JsonNode get(String target) {
        return Release.documents(send("GET", target, "").body()).get(0);
    }

    private HttpResponse<String> send(String method, String target, String body) {
        HttpRequest request = HttpRequest.newBuilder(service.resolve(target))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }
}
