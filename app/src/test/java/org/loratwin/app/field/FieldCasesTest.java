package org.loratwin.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.monitor.Monitor;

/** Small recordings of what devices do in the field, through the commands. {@link FieldKindsTest} varies them. */
class FieldCasesTest {
    private static final Path CASES =
            SharedFiles.projectRoot().resolve("app/src/test/resources/org/loratwin/app/field");

    private static JsonNode expected() throws IOException {
        return Json.MAPPER.readTree(CASES.resolve("expected.json").toFile());
    }

    static Stream<String> names() throws IOException {
        return expected().properties().stream().map(Map.Entry::getKey);
    }

    private static Path file(String name) {
        return CASES.resolve(name + ".ndjson.gz");
    }

    private static JsonNode replay(String name, String... more) throws IOException {
        List<Object> args = new ArrayList<>(List.of("replay", "--json"));
        args.addAll(List.of(more));
        args.add(file(name));
        expected().get(name).get("flags").forEach(flag -> args.add(flag.asText()));
        return CommandRun.of(args.toArray()).json();
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    void replayCountsItAndWarnsOfItsCause(String name) throws IOException {
        JsonNode expected = expected().get(name);
        JsonNode result = replay(name);

        expected.get("totals")
                .properties()
                .forEach(total -> assertThat(result.get(total.getKey()))
                        .as(total.getKey())
                        .isEqualTo(total.getValue()));
        assertThat(result.get("warnings").findValuesAsText("code"))
                .containsExactlyElementsOf(texts(expected.get("warnings")));
        if (expected.has("rMax")) {
            assertThat(result.at("/cells/0/rMax")).isEqualTo(expected.get("rMax"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        payload-too-long | since it fell to SF10, where its 16 bytes at r = 3 exceed the 11 allowed
        dwell-time       | Any r above 1 is too long if the network sets AS923's dwell limit of 400 ms (11 bytes at SF10)
        region-not-named | MHz is not EU868. The limits of AU915 were used
        datalog-port     | Port 3 carries much longer payloads (110 bytes) than the regular 11 bytes on port 2
        """)
    void aWarningGivesTheFigures(String name, String words) {
        assertThat(CommandRun.of("replay", file(name), "--redundancy", name.startsWith("payload") ? 3 : 0)
                        .err())
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource({"400ms, 1", "on, 1", "--seed=1, 1", "off, 9"})
    void aDeclaredDwellLimitBoundsRAndEndsTheWarning(String limit, int rMax) throws IOException {
        JsonNode result = replay("dwell-time", "--dwell-time", limit);

        assertThat(result.at("/cells/0/rMax").asInt()).isEqualTo(rMax);
        assertThat(result.get("warnings")).isEmpty();
    }

    @Test
    void aRelayedDeviceHasItsOwnLinkAndABufferedOneItsOwnPeriod() throws IOException {
        assertThat(replay("relayed").at("/perDevice/0/spreadingFactor").asInt()).isEqualTo(11);
        assertThat(replay("buffering-gateway")
                        .at("/perDevice/0/allTime/periodSeconds")
                        .asDouble())
                .isCloseTo(300, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "saint-eynard-a.ndjson.gz",
                "saint-eynard-b.ndjson.gz",
                "tour-perret.ndjson.gz",
                "refuge-gouter.csv.gz"
            })
    void aRealRecordingOfASoundDeviceIsClean(String name) {
        try (Recording recording = Recording.read(
                List.of(SharedFiles.require("recordings/" + name)), ReadSettings.defaults(), reject -> {})) {
            Monitor monitor = Monitor.count(recording.iterator(), Policy.forTarget(0.01), Monitor.Listener.NONE);

            assertThat(recording.warnings()).isEmpty();
            assertThat(monitor.devices().get(0).warnings()).isEmpty();
        }
    }

    @Test
    void theHeadlineClaimsNoLosslessnessThatCountersCannotShow() {
        assertThat(CommandRun.of("replay", file("stuck-counter")).out())
                .startsWith("30 measurements arrived. How many were lost is not known.");
    }

    @Test
    void theExampleIsClean() {
        assertThat(CommandRun.of("replay", "--json", SharedFiles.projectRoot().resolve("examples/plant.ndjson.gz"))
                        .json()
                        .get("warnings"))
                .isEmpty();
    }

    @Test
    @Timeout(180)
    void ingestAgreesWithReplay(@TempDir Path folder) throws IOException {
        Object[] files = names().map(FieldCasesTest::file).toArray();
        JsonNode replayed = CommandRun.of(Stream.concat(Stream.of("replay", "--json"), Stream.of(files))
                        .toArray())
                .json();
        JsonNode ingested = CommandRun.of(Stream.concat(
                                Stream.of(
                                        "ingest",
                                        "--json",
                                        "--partitions",
                                        2,
                                        "--data",
                                        folder,
                                        "--kafka",
                                        TestKafka.address(),
                                        "--prefix",
                                        TestKafka.prefix()),
                                Stream.of(files))
                        .toArray())
                .json();

        assertThat(replayed.get("warnings").size()).isGreaterThan(10);
        for (String field :
                List.of("devices", "received", "duplicates", "sessions", "expected", "lostMeasurements", "warnings")) {
            assertThat(ingested.get(field)).as(field).isEqualTo(replayed.get(field));
        }
    }
}
