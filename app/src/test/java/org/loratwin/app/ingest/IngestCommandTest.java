package org.loratwin.app.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.release.Release;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.SharedFiles;

@Timeout(180)
class IngestCommandTest {
    private static final Path EXAMPLE = SharedFiles.projectRoot().resolve("examples/plant.ndjson.gz");

    @TempDir
    private Path folder;

    private final String prefix = TestKafka.prefix();

    private CommandRun onCluster(Object... args) {
        return CommandRun.of(Stream.concat(
                        Stream.of(args),
                        Stream.of("--data", folder.resolve("data"), "--kafka", TestKafka.address(), "--prefix", prefix))
                .toArray());
    }

    private static List<JsonNode> lines(CommandRun run) throws IOException {
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Json.MAPPER
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run.out())
                .readAll();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "saint-eynard-a.ndjson.gz",
                "saint-eynard-b.ndjson.gz",
                "tour-perret.ndjson.gz",
                "refuge-gouter.csv.gz"
            })
    void countsARealRecordingExactlyAndPutsItsDecisionsOnControl(String name) throws IOException {
        JsonNode expected = Json.MAPPER
                .readTree(SharedFiles.require("recordings/expected.json").toFile())
                .get(name);
        JsonNode result = onCluster(
                        "ingest",
                        SharedFiles.require("recordings/" + name),
                        "--target",
                        0.01,
                        "--partitions",
                        2,
                        "--json")
                .json();

        expected.properties()
                .forEach(total -> assertThat(result.get(total.getKey()))
                        .as(total.getKey())
                        .isEqualTo(total.getValue()));
        assertThat(lines(onCluster("tail", "control"))).containsExactlyElementsOf(result.get("decisions"));
        assertThat(lines(onCluster("tail", "device-control"))).containsExactlyElementsOf(result.get("deviceDecisions"));
        assertThat(result.get("decisions").size()).isBetween(name.startsWith("tour") ? 0 : 1, 25);
        if (name.startsWith("saint")) {
            assertThat(result.at("/deviceDecisions/0/trigger").asText()).isEqualTo("breach");
            assertThat(result.at("/decisions/0/to").asInt())
                    .isGreaterThan(result.at("/decisions/0/from").asInt());
        }
    }

    @Test
    void keepsTheEmbeddedBrokersTopicsThroughABackupUntilAReset() throws IOException {
        Path data = folder.resolve("my data");
        Path copy = folder.resolve("copy");
        CommandRun first = CommandRun.of("ingest", EXAMPLE, "--target", 0.01, "--data", data);
        assertThat(first.out()).as(first.err()).contains("60 devices", "9,356 of", "Raise r from 0");

        assertThat(CommandRun.of("backup", copy, "--data", data).exitCode()).isZero();
        CommandRun.of("reset", "--data", data).assertRefused("--yes");
        assertThat(CommandRun.of("reset", "--yes", "--data", data).exitCode()).isZero();
        CommandRun.of("tail", "control", "--data", data).assertRefused("no loratwin data");

        JsonNode again = CommandRun.of("ingest", EXAMPLE, "--target", 0.01, "--data", copy, "--json")
                .json();
        Release.assertKeepsShape("ingest", again.toString());
        assertThat(again.get("received").asLong()).isEqualTo(9356);
        assertThat(again.get("duplicates").asLong() + again.get("stale").asLong())
                .isEqualTo(9356);
        assertThat(again.get("newDecisions").asInt()).isZero();
        assertThat(again.get("decisions")).isNotEmpty();
    }

    @Test
    void sendsBrokenLinesToRejectsAndCountsTheRest() throws IOException {
        String event = "{\"time\":\"2024-05-01T10:0%d:00Z\",\"deviceInfo\":{\"devEui\":\"00000000000000AB\"},"
                + "\"fCnt\":%d,\"fPort\":1,\"data\":\"%s\",\"txInfo\":{}}\n";
        Path file = Files.writeString(
                folder.resolve("events.txt"),
                event.formatted(0, 1, "AQA=") + "oops\n".repeat(5) + event.formatted(2, 3, "AwI="));

        JsonNode result = onCluster("ingest", file, "--layout", "plain", "--partitions", 1, "--json")
                .json();
        assertThat(result.get("rejected").asInt()).isEqualTo(5);
        assertThat(lines(onCluster("tail", "rejects")))
                .allMatch(reject -> reject.get("source").asText().endsWith("events.txt"))
                .extracting(reject -> reject.get("line").asInt())
                .containsExactly(2, 3, 4, 5, 6);
        assertThat(lines(onCluster("tail", "measurements")))
                .extracting(line -> line.get("value").asText() + " " + line.get("recovered"))
                .containsExactly("00 true", "01 false", "02 true", "03 false");
        for (Topic topic : Topic.values()) {
            assertThat(lines(onCluster("tail", topic.label()))).allMatch(JsonNode::isObject);
        }

        assertThat(onCluster("reset", "--yes").exitCode()).isZero();
        await().untilAsserted(() -> onCluster("tail", "control").assertRefused("no topic " + prefix + ".control"));
    }

    @Test
    void refusesBadInputBeforeItStartsAnything() throws IOException {
        Path data = folder.resolve("data");
        CommandRun.of("ingest", folder.resolve("absent.json"), "--data", data).assertRefused("absent.json");
        CommandRun.of("ingest", Files.writeString(folder.resolve("empty.json"), "\n"), "--data", data)
                .assertRefused("empty.json");
        CommandRun.of("ingest", EXAMPLE, "--target", 2, "--data", data).assertRefused("--target");
        CommandRun.of("ingest", EXAMPLE, "--kafka", "nowhere", "--data", data).assertRefused("--kafka", "HOST:PORT");
        CommandRun.of("ingest", EXAMPLE, "--tagret", 0.1).assertRefused("--target");
        CommandRun.of("tail", "controls", "--data", data).assertRefused("controls", "control, ");
        CommandRun.of("tail", "control", "--data", data).assertRefused("no loratwin data");
        assertThat(data).doesNotExist();
    }

    @Test
    void refusesADataFolderThatIsHeldNewerOrSomebodyElses() throws IOException {
        Path data = folder.resolve("data");
        try (DataFolder held = DataFolder.open(data)) {
            CommandRun.of("ingest", EXAMPLE, "--data", data).assertRefused(data.toString(), "in use");
        }
        Files.writeString(data.resolve("format-version"), "99\n");
        CommandRun.of("ingest", EXAMPLE, "--data", data).assertRefused("format version 99", "newer release");
        CommandRun.of("ingest", EXAMPLE, "--data", data.resolve("format-version"))
                .assertRefused("is a file");
        Files.createDirectories(folder.resolve("other/state"));
        CommandRun.of("ingest", EXAMPLE, "--data", folder.resolve("other")).assertRefused("no loratwin data folder");
    }
}
