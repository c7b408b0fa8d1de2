package org.loratwin.app.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.CommandRun;
import org.loratwin.twin.SharedFiles;

class ReplayCausesTest {
    @TempDir
    Path folder;

    /** Each device sends 1,000 frames, and loses frames 500 to 599 and every 50th. */
    private Path withOutage(int devices, int sites) throws IOException {
        StringBuilder rows = new StringBuilder("device,application,time,fcnt\n");
        for (int frame = 0; frame < 1000; frame++) {
            for (int device = 0; device < devices; device++) {
                if (frame / 100 != 5 && (frame + 7 * device) % 50 != 25) {
                    rows.append("d%d,site %d,%d,%d%n"
                            .formatted(device, device % sites, 1_700_000_000 + 600 * frame + device, frame));
                }
            }
        }
        return Files.writeString(folder.resolve("outage.csv"), rows);
    }

    @Test
    void leadsWithTheOutageAndNeverSaysWithinTheTarget() throws IOException {
        Path file = withOutage(4, 1);

        JsonNode replay =
                CommandRun.of("replay", file, "--target", 0.01, "--json").json();
        String text = CommandRun.of("replay", file, "--target", 0.01, "--all").out();

        assertThat(replay.at("/headline/verdict").asText()).isEqualTo("above-target");
        assertThat(replay.at("/causes/0/kind").asText()).isEqualTo("outage");
        assertThat(replay.at("/causes/0/lostShare").asDouble()).isCloseTo(0.1, within(1e-6));
        assertThat(replay.at("/whatIf/0/mlrWithOutages").asDouble()).isCloseTo(0.118, within(0.001));
        assertThat(replay.at("/whatIf/3/mlr").asDouble()).isLessThan(0.001);
        assertThat(replay.at("/whatIf/3/mlrWithOutages").asDouble()).isCloseTo(0.097, within(0.001));
        assertThat(replay.at("/cells/0/targetMetWithOutages").asBoolean()).isFalse();
        assertThat(replay.get("gateways")).isEmpty();
        assertThat(text).startsWith("11.8 % of measurements were lost").contains("The events name no gateway");
        assertThat(text + replay).doesNotContain("within");
    }

    @Test
    void fitsOneScreenHoweverManyDevicesAndCellsThereAre() throws IOException {
        Path file = withOutage(60, 12);

        assertThat(CommandRun.of("replay", file, "--backtest").out().lines())
                .hasSizeBetween(30, 60)
                .anyMatch(line -> line.contains("of 60 devices"));
    }

    @Test
    void countsTheFramesOfEachGatewayAsTheRowsOfARealTableShowThem() throws IOException {
        Path file = SharedFiles.require("recordings/refuge-gouter.csv.gz");
        Map<String, Set<String>> gatewaysByFrame = new HashMap<>();
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
            lines.lines()
                    .skip(1)
                    .map(line -> line.split(";", -1))
                    .forEach(row -> gatewaysByFrame
                            .computeIfAbsent(row[4] + "/" + row[8], frame -> new HashSet<>())
                            .add(row[1]));
        }

        JsonNode replay = CommandRun.of("replay", file, "--json").json();

        assertThat(replay.get("received").asInt()).isEqualTo(gatewaysByFrame.size());
        assertThat(replay.get("gateways")).hasSizeGreaterThan(1).allSatisfy(gateway -> {
            String id = gateway.get("id").asText();
            assertThat(gatewaysByFrame.values())
                    .filteredOn(ids -> ids.contains(id))
                    .hasSize(gateway.get("frames").asInt());
            assertThat(gatewaysByFrame.values())
                    .filteredOn(Set.of(id)::equals)
                    .hasSize(gateway.get("soleFrames").asInt());
        });
    }

    @Test
    void blamesNoneOfTheManyHotspotsThatComeAndGo() {
        JsonNode replay = CommandRun.of("replay", SharedFiles.require("recordings/tour-perret.ndjson.gz"), "--json")
                .json();

        assertThat(replay.get("causes"))
                .map(cause -> cause.get("kind").asText())
                .containsExactly("outage");
        assertThat(replay.at("/causes/0/lostFrames")).isEqualTo(replay.get("outageFrames"));
    }

    @Test
    void putsTheLossOfThePapersKindOfPlantDownToCollisionsAndFading() {
        JsonNode replay = CommandRun.of(
                        "replay", SharedFiles.projectRoot().resolve("examples/plant.ndjson.gz"), "--json")
                .json();

        assertThat(replay.get("causes"))
                .map(cause -> cause.get("kind").asText())
                .containsExactly("collisions", "link");
        assertThat(replay.get("causes")
                        .valueStream()
                        .mapToDouble(cause -> cause.get("lostFrames").asDouble())
                        .sum())
                .isCloseTo(1429, within(143.0));
    }

    @Test
    void namesAPayloadThatIsTooLong() {
        JsonNode replay = CommandRun.of(
                        "replay",
                        SharedFiles.require("field-cases/payload-too-long.ndjson"),
                        "--layout",
                        "plain",
                        "--measurement-bytes",
                        4,
                        "--target",
                        0.05,
                        "--json")
                .json();

        assertThat(replay.get("causes"))
                .map(cause -> cause.get("kind").asText())
                .containsExactly("payload");
        assertThat(replay.at("/headline/verdict").asText()).isNotEqualTo("within-target");
    }
}
