package org.loratwin.app.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cli.Json;
import org.loratwin.twin.SharedFiles;

/** Replays a sample of each format that people bring, with no flags. expected.json has each one's totals. */
class FormatSamplesTest {
    private static final Path SAMPLES =
            SharedFiles.projectRoot().resolve("app/src/test/resources/org/loratwin/app/replay/formats");
    private static final List<String> TOTALS = List.of("devices", "received", "duplicates", "sessions", "expected");

    static Stream<String> samples() throws IOException {
        return expected().properties().stream().map(Map.Entry::getKey);
    }

    private static JsonNode expected() throws IOException {
        return Json.MAPPER.readTree(SAMPLES.resolve("expected.json").toFile());
    }

    private static CommandRun run(String sample, String... flags) {
        return CommandRun.of(
                Stream.concat(Stream.of("replay", SAMPLES.resolve(sample).toString()), Stream.of(flags))
                        .toArray());
    }

    private static JsonNode replay(String sample) throws IOException {
        CommandRun run = run(sample, "--json");
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Json.MAPPER.readTree(run.out());
    }

    private static List<Long> totals(JsonNode replay) {
        return TOTALS.stream().map(name -> replay.get(name).asLong()).toList();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void eachSampleGivesItsTotals(String sample) throws IOException {
        JsonNode replay = replay(sample);

        assertThat(totals(replay)).isEqualTo(totals(expected().get(sample)));
        assertThat(replay.get("rejected").asLong()).isZero();
        assertThat(replay.get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "date-only-reboot.csv, clean-reboot.csv, coarse-times",
        "epoch-rounded-reboot.csv, clean-reboot.csv, coarse-times",
        "date-only-period.csv, clean.csv, coarse-times",
        "epoch-rounded-period.csv, clean.csv, coarse-times",
        "deveui-15-digits.csv, clean.csv, rounded-device-id",
        "rows-quoted-whole.csv, clean.csv,"
    })
    void aSpoiltTableGivesTheCleanOnesTotalsAndNamesWhatIsLost(String spoilt, String clean, String warning)
            throws IOException {
        JsonNode replay = replay("damaged/" + spoilt);
        JsonNode original = replay("damaged/" + clean);

        assertThat(totals(replay)).isEqualTo(totals(original));
        assertThat(replay.get("warnings").findValuesAsText("code"))
                .isEqualTo(Stream.ofNullable(warning).toList());
        assertThat(original.get("warnings")).isEmpty();
    }

    @Test
    void aListInsideAnObjectIsRead() throws IOException {
        assertThat(replay("damaged/wrapped-array.json").get("received").asLong())
                .isEqualTo(3);
    }

    @Test
    void namesStayTextInEveryOutput() throws IOException {
        for (String[] flags : new String[][] {{}, {"--json"}, {"--csv", "-"}}) {
            CommandRun run = run("damaged/names.ndjson", flags);
            assertThat(run.out() + run.err()).contains("abc").doesNotContain("\u001b", "\u0007", "\u009b", "\u202e");
        }
        assertThat(run("damaged/names.ndjson", "--csv", "-").out()).contains("x;'=1+1;");
        assertThat(replay("damaged/names.ndjson").get("perDevice").findValuesAsText("name"))
                .contains("rtl\u202eabc", "x;=1+1;");
    }

    @Test
    void jsonOfAnotherKindIsRefusedInOneLine() {
        CommandRun run = run("unknown-format.ndjson");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains("40 JSON objects", "'celsius'", "--formats");
    }

    @Test
    void onlyTheFirstTenRejectsAreSpelledOut(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("cut.ndjson"),
                Files.readString(SAMPLES.resolve("loriot-rx.ndjson")) + "{\"cmd\":\"rx\",\"se\n".repeat(25));

        CommandRun run = run(file.toString(), "--json");

        assertThat(run.err().lines().filter(line -> line.contains("rejected:"))).hasSize(10);
        assertThat(run.err()).contains("cut.ndjson:20: rejected", "and 15 more rejects");
    }
}
