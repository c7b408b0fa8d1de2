package org.loratwin.app.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cli.Json;
import org.loratwin.twin.SharedFiles;

class ReplayCommandTest {
    @TempDir
    static Path folder;

    private static Path plant;
    private static Path two;

    @BeforeAll
    static void record() throws IOException {
        plant = simulate("plant.ndjson", 0);
        // Device a loses frames 3 and 4, and 8; the other loses nothing, and is heard twice once.
        two = Files.writeString(folder.resolve("two.csv"), """
                device,time,fcnt
                =good,2024-05-01T10:00:00Z,1
                =good,2024-05-01T10:01:00Z,2
                =good,2024-05-01T10:01:00Z,2
                =good,2024-05-01T10:02:00Z,3
                a,2024-05-01T10:00:10Z,1
                a,2024-05-01T10:01:10Z,2
                a,2024-05-01T10:04:10Z,5
                a,2024-05-01T10:05:10Z,6
                a,2024-05-01T10:05:40Z,oops
                a,2024-05-01T10:06:10Z,7
                a,2024-05-01T10:08:10Z,9
                """);
    }

    private static Path simulate(String name, int r) {
        Path file = folder.resolve(name);
        CommandRun.of(
                        "simulate",
                        "--region",
                        "EU868",
                        "--sensors",
                        60,
                        "--sf",
                        9,
                        "--period",
                        "60s",
                        "--measurement-bytes",
                        2,
                        "--jitter",
                        "2s",
                        "--duration",
                        "3h",
                        "--redundancy",
                        r,
                        "--record",
                        file,
                        "--json")
                .json();
        return file;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "saint-eynard-a.ndjson.gz",
                "saint-eynard-b.ndjson.gz",
                "tour-perret.ndjson.gz",
                "refuge-gouter.csv.gz"
            })
    void givesTheExpectedTotalsAndAgreesWithWhatWasCounted(String name) throws IOException {
        JsonNode expected = Json.MAPPER
                .readTree(SharedFiles.require("recordings/expected.json").toFile())
                .get(name);

        JsonNode replay = CommandRun.of("replay", SharedFiles.require("recordings/" + name), "--json")
                .json();

        assertThat(expected.properties())
                .hasSize(6)
                .allSatisfy(total -> assertThat(replay.get(total.getKey())).isEqualTo(total.getValue()));
        double outages = replay.get("outageFrames").asDouble();
        double frameLoss = (expected.at("/lostMeasurements/0").asDouble() - outages)
                / (expected.get("expected").asDouble() - outages);
        assertThat(replay.at("/whatIf/0/mlr").asDouble()).isCloseTo(frameLoss, withinPercentage(3));
    }

    /** The expected counts were worked out elsewhere, by bipartite matching. */
    @Test
    void saysWhatTheCodeWouldHaveLost() {
        JsonNode replay = CommandRun.of("replay", SharedFiles.require("recordings/saint-eynard-a.ndjson.gz"), "--json")
                .json();

        assertThat(replay.get("lostMeasurementsCoded"))
                .map(JsonNode::asInt)
                .hasSize(10)
                .startsWith(4369, 1132, 148, 62);
        assertThat(replay.at("/perDevice/0/lostMeasurementsCoded")).isEqualTo(replay.get("lostMeasurementsCoded"));
        assertThat(replay.at("/whatIf/1/mlrCoded").asDouble()).isCloseTo(1132.0 / 13_786, withinPercentage(25));
    }

    @Test
    void doesNotGuessTheSizeOfAKitsMeasurements() {
        assertThat(CommandRun.of("replay", two, "--layout", "kit").err()).contains("--measurement-bytes must be given");
    }

    @Test
    void countsAndNamesWhatItRejects() {
        CommandRun run = CommandRun.of("replay", two, "--json");

        JsonNode replay = run.json();
        assertThat(Stream.of("devices", "received", "duplicates", "sessions", "expected", "stale", "rejected")
                        .map(key -> replay.get(key).asInt()))
                .containsExactly(2, 9, 1, 2, 12, 0, 1);
        assertThat(replay.get("lostMeasurements")).map(JsonNode::asInt).containsExactly(3, 1, 0, 0, 0, 0, 0, 0, 0, 0);
        assertThat(replay.get("perDevice"))
                .map(device -> device.get("name").asText())
                .containsExactly("a", "=good");
        assertThat(replay.at("/perDevice/0/allTime/gaps")).map(JsonNode::asInt).containsExactly(1, 1);
        assertThat(run.err()).contains("two.csv:10: rejected", "oops");
    }

    @Test
    void claimsNothingFromTooLittle() {
        JsonNode cell = CommandRun.of("replay", two, "--json").json().at("/cells/0");

        assertThat(cell.get("calibrated").asBoolean()).isFalse();
        assertThat(cell.get("targetMet").isNull()).isTrue();
        assertThat(cell.at("/allTime/nakagamiM").isNull()).isTrue();
        assertThat(CommandRun.of("replay", two, "--backtest").out().replaceAll("\\s+", " "))
                .contains(
                        "Too little data to calibrate the twin: it has 12 frames of 2 devices",
                        "unknown",
                        "says nothing about it")
                .doesNotContain("NaN");
    }

    @Test
    void writesTheDevicesAsCsvWithNamesAsText() throws IOException {
        Path csv = folder.resolve("devices.csv");

        CommandRun.of("replay", two, "--csv", csv, "--json").json();

        List<String> lines = Files.readAllLines(csv);
        assertThat(lines).hasSize(3);
        assertThat(lines.get(0))
                .startsWith("id,name,site,spreadingFactor,redundancy,received,expected,duplicates")
                .contains(",recentMlr,");
        assertThat(lines.get(1)).startsWith("a,a,default,,0,6,9,0,");
        assertThat(lines.get(2)).startsWith("'=good,'=good,default,,0,3,3,1,");
        assertThat(CommandRun.of("replay", two, "--csv", "-").out()).isEqualTo(Files.readString(csv));
    }

    @Test
    void recommendsTheLongestRAtTheShortestFrameThatMeetsTheTarget() {
        JsonNode replay = CommandRun.of("replay", plant, "--target", 0.0005, "--memory", 7, "--json")
                .json();

        JsonNode cell = replay.at("/cells/0");
        assertThat(replay.get("whatIf"))
                .map(outcome -> outcome.get("r").asInt())
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(replay.get("whatIf"))
                .filteredOn(outcome -> !outcome.get("feasible").asBoolean())
                .map(outcome -> outcome.get("r").asInt())
                .containsExactly(8, 9);
        int rStar = cell.get("rStar").asInt();
        assertThat(cell.at("/whatIf/" + rStar + "/mlr").asDouble()).isLessThanOrEqualTo(0.0005);
        assertThat(cell.at("/whatIf/" + (rStar - 1) + "/mlr").asDouble()).isGreaterThan(0.0005);
        // At SF9 a frame of 15 bytes grows by a block at r = 2, 4 and 6.
        assertThat(cell.get("recommended").asInt()).isEqualTo(rStar | 1);
        assertThat(cell.get("reason").asText())
                .startsWith("Raise r from 0 to " + (rStar | 1))
                .contains("0.05 %");
        // r = 9 is worked out at the 246.784 - 20.48 ms of r = 7, at 44 mA and 3 V.
        assertThat(replay.at("/whatIf/9/energyMj").asDouble()).isCloseTo(226.304 * 0.132, within(0.01));
        assertThat(replay.has("today")).isFalse();
    }

    @Test
    void setsAChangeBesideToday() {
        JsonNode today = CommandRun.of("replay", plant, "--json").json();

        JsonNode changed = CommandRun.of("replay", plant, "--sensors", 180, "--channels", 2, "--json")
                .json();

        assertThat(changed.get("change").asText()).isEqualTo("180 sensors, 2 channels");
        assertThat(changed.get("today")).isEqualTo(today.get("whatIf"));
        assertThat(changed.at("/cells/0/today/reason")).isEqualTo(today.at("/cells/0/reason"));
        assertThat(changed.at("/whatIf/0/mlr").asDouble())
                .isGreaterThan(2 * today.at("/whatIf/0/mlr").asDouble());
        assertThat(CommandRun.of("replay", plant, "--period", "2m", "--all").out())
                .contains("MLR today", "Today: If the cell had", "With a period of 120 s: If the cell had");
    }

    @Test
    void readsRFromTheLayoutOrFromTheFlag() {
        Path repeating = simulate("repeating.ndjson", 3);

        JsonNode byLayout = CommandRun.of("replay", repeating, "--layout", "plain", "--measurement-bytes", 2, "--json")
                .json();
        JsonNode byFlag =
                CommandRun.of("replay", repeating, "--redundancy", 3, "--json").json();

        assertThat(byLayout.at("/cells/0/redundancy").asInt()).isEqualTo(3);
        assertThat(byFlag.get("whatIf")).isEqualTo(byLayout.get("whatIf"));
        assertThat(byLayout.at("/whatIf/0/mlr").asDouble())
                .isLessThan(byLayout.at("/cells/0/allTime/frameLoss").asDouble());
    }

    @Test
    void reportsPayloadsThatDoNotFit() {
        CommandRun run = CommandRun.of("replay", plant, "--layout", "plain", "--measurement-bytes", 3, "--json");

        assertThat(run.json().get("misfits")).isEqualTo(run.json().get("received"));
        assertThat(run.err().lines().filter(line -> line.contains("does not fit the layout")))
                .hasSize(10);
    }

    @Test
    void holdsTheFirstHalfAgainstTheSecond() throws IOException {
        // Of 1,000 received frames in each half, every tenth follows a gap: of 2 frames at first, and then of 4.
        StringBuilder rows = new StringBuilder("device,time,fcnt\n");
        for (long received = 0, counter = 0; received < 2000; received++) {
            counter += received % 10 != 5 ? 1 : received < 1000 ? 3 : 5;
            rows.append("d,")
                    .append(1_700_000_000 + 600 * counter)
                    .append(',')
                    .append(counter)
                    .append('\n');
        }

        JsonNode backtest = CommandRun.of(
                        "replay", Files.writeString(folder.resolve("halves.csv"), rows), "--backtest", "--json")
                .json()
                .get("backtest");

        assertThat(backtest.get("trials")).map(trial -> trial.get("r").asInt()).containsExactly(1, 3, 8);
        JsonNode first = backtest.at("/trials/0");
        assertThat(first.get("counted").asDouble()).isCloseTo(300.0 / 1400, within(1e-12));
        assertThat(first.get("mlrRecounted").asDouble()).isCloseTo(100.0 / 1200, within(1e-12));
        assertThat(first.get("mlrIndependent").asDouble()).isCloseTo(1.0 / 36, within(1e-12));
        assertThat(first.get("mlr").asDouble()).isCloseTo(100.0 / 1200, withinPercentage(1));
        assertThat(first.get("held").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "--sf, 13",
        "--sensors, 0",
        "--channels, -1",
        "--period, 0",
        "--power, NaN",
        "--jitter, 2",
        "--target, 1"
    })
    void refusesAValueOutOfRange(String flag, String value) {
        CommandRun.of("replay", two, flag, value).assertRefused(flag);
    }

    @Test
    void refusesAnOutputThatItCannotOrMustNotWrite() throws IOException {
        String before = Files.readString(two);

        CommandRun.of("replay", two, "--csv", two).assertRefused("--csv", "two.csv");
        CommandRun.of("replay", two, "--report", folder).assertRefused("--report", "folder");
        CommandRun.of("replay", two, "--report", folder.resolve("no/page.html"))
                .assertRefused("--report", "does not exist");
        CommandRun.of("replay", two, "--report", folder.resolve("x"), "--csv", folder.resolve("x"))
                .assertRefused("--report");
        CommandRun.of("replay", two, "--csv", "-", "--json").assertRefused("--json");

        assertThat(two).hasContent(before);
    }

    @Test
    void saysWhatRepairWouldHaveBroughtBack() {
        // The design's figures for this recording, from an independent count of its gaps.
        Path recording = SharedFiles.require("recordings/saint-eynard-b.ndjson.gz");
        JsonNode result = CommandRun.of("replay", recording, "--json").json();
        assertThat(result.get("lostMeasurementsRepaired").asLong()).isEqualTo(2624);
        assertThat(result.at("/repair/repaired").asLong())
                .isBetween(1L, result.at("/lostMeasurements/0").asLong() - 2624);
        assertThat(result.at("/repair/downlinks").asLong()).isPositive();

        JsonNode tiny = CommandRun.of("replay", recording, "--json", "--log", 9).json();
        assertThat(tiny.get("lostMeasurementsRepaired")).isEqualTo(tiny.at("/lostMeasurements/9"));
        // The device changes its spreading factor across two gaps, which must not go missing.
        assertThat(List.of(0, 1, 2, 3))
                .map(r -> tiny.at("/lostMeasurementsCoded/" + r).asInt())
                .containsExactly(12_944, 10_252, 7725, 5910);
    }
}
