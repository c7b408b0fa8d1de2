package org.loratwin.app.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.Loratwin;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;

class SimulateCommandTest {
    private static CommandRun simulate(String flags, Object... more) {
        return CommandRun.of(Stream.concat(Arrays.stream(("simulate " + flags).split(" ")), Arrays.stream(more))
                .toArray());
    }

    @Test
    void itCountsAndSetsThePapersFigureBesideIt() {
        JsonNode result =
                simulate("--sensors 160 --redundancy 8 --runs 40 --json").json();

        double frameLoss = result.get("frameLoss").asDouble();
        double mlr = result.get("mlr").asDouble();
        assertThat(result.get("frames").asLong()).isEqualTo(160 * 360 * 40);
        assertThat(frameLoss).isCloseTo(0.472, withinPercentage(3));
        assertThat(mlr)
                .isCloseTo(0.022, withinPercentage(20))
                .isStrictlyBetween(
                        result.get("mlrLow").asDouble(), result.get("mlrHigh").asDouble());
        assertThat(result.get("mlrIndependent").asDouble()).isCloseTo(Math.pow(frameLoss, 9), withinPercentage(1e-6));
        assertThat(result.get("energyMj").asDouble()).isCloseTo(247.808 * 0.132 / (1 - mlr), withinPercentage(1e-6));
    }

    @Test
    void theCodeLosesLessThanRepeatsWithinItsCapacityAndMoreBeyondIt() {
        for (int sensors : new int[] {40, 250}) {
            String flags = "--redundancy 1 --jitter 30s --runs 5 --json --sensors " + sensors;
            JsonNode coded = simulate(flags + " --scheme coded").json();
            JsonNode repeats = simulate(flags + " --overhead 3").json();

            assertThat(coded.get("scheme").asText()).isEqualTo("coded");
            assertThat(coded.get("frameLoss")).isEqualTo(repeats.get("frameLoss"));
            assertThat(coded.get("mlr").asDouble() / repeats.get("mlr").asDouble())
                    .isBetween(coded.get("frameLoss").asDouble() < 0.5 ? 0.0 : 1.1, sensors == 40 ? 0.05 : 2.0);
        }
        assertThat(simulate("--scheme xor").err()).contains("--scheme must be repeat or coded");
    }

    @Test
    void aCodedRecordingIsReadByTheLayoutKit(@TempDir Path folder) {
        Path file = folder.resolve("coded.ndjson");
        simulate("--sensors 20 --redundancy 2 --scheme coded --measurement-bytes 2 --duration 1h --record", file);
        JsonNode replay = CommandRun.of("replay", file, "--layout", "kit", "--measurement-bytes", 2, "--json")
                .json();

        assertThat(replay.get("misfits").asLong()).isZero();
        assertThat(replay.get("perDevice"))
                .hasSize(20)
                .allMatch(device -> device.get("redundancy").asInt() == 2);
    }

    @Test
    void threadsDoNotChangeTheOutput() {
        String flags = "--jitter 2s --redundancy 3 --runs 9 --duration 1h --json --threads";

        assertThat(simulate(flags, 1).json()).isEqualTo(simulate(flags, 4).json());
    }

    @Test
    void noLossSeenGivesABound() {
        assertThat(simulate("--sensors 5 --redundancy 9 --jitter 30s --runs 2").out())
                .contains("below 0.00", "no loss seen");
    }

    @Test
    void aPlantOutOfReachDeliversNothing() {
        JsonNode result = simulate("--area 5000:6000 --runs 1 --json").json();

        assertThat(result.get("mlr").asDouble()).isEqualTo(1);
        assertThat(result.get("energyMj").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plant.ndjson", "plant.ndjson.gz"})
    void theRecordingHoldsTheFramesThatArrivedAsChirpStackEvents(String name, @TempDir Path folder) throws IOException {
        Path file = folder.resolve(name);
        JsonNode result = simulate("--sensors 30 --redundancy 3 --jitter 2s --duration 1h --json --record", file)
                .json();

        List<Uplink> uplinks = new ArrayList<>();
        try (Recording recording = Recording.read(List.of(file), ReadSettings.defaults(), reject -> {})) {
            recording.forEach(uplinks::add);
        }

        assertThat(uplinks)
                .hasSize(result.get("received").asInt())
                .hasSizeGreaterThan(3000)
                .allSatisfy(uplink -> {
                    assertThat(uplink.payload()).hasSize(4);
                    assertThat(uplink.reception().modulation()).isEqualTo(Modulation.of(10));
                    assertThat(uplink.counter()).isBetween(0L, 119L);
                });
        assertThat(uplinks.stream().map(Uplink::device).distinct()).hasSize(30);
    }

    @Test
    void aRecordingThatCannotBeWrittenIsRefused(@TempDir Path folder) {
        simulate("--record", folder.resolve("absent/plant.ndjson")).assertRefused("--record", "does not exist");
    }

    @Test
    void aLongSimulationRunsInASmallHeapAndLoadsNoKafka(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        // The indexes of Kafka's jars alone would take much of this heap.
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(kafka|scala|rocksdb)[^/]*\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx16m",
                        "-verbose:class",
                        "-cp",
                        classPath,
                        Loratwin.class.getName(),
                        "simulate",
                        "--jitter",
                        "2s",
                        "--duration",
                        "30d",
                        "--runs",
                        "2")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();

        assertThat(process.waitFor()).isZero();
        assertThat(Files.readAllLines(log))
                .anyMatch(line -> line.contains("17,280,000"))
                .noneMatch(line -> line.contains("org.apache.kafka"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --redundancy 10               | --redundancy | from 0 to 9
            --redundancy -1               | --redundancy | from 0 to 9
            --jitter 31s                  | --jitter | to 30s
            --jitter 2                    | --jitter | such as 30s
            --duration 1m --redundancy 8  | --duration | at least 270s
            --runs 0                      | --runs | from 1
            --threads 0                   | --threads | from 1
            --sensors 1000000000          | --sensors | MiB of memory
            """)
    void badInputNamesTheFlagAndWhatIsAllowed(String flags, String flag, String allowed) {
        simulate(flags).assertRefused(flag, allowed);
    }
}
