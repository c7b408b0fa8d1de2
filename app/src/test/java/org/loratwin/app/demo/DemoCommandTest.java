package org.loratwin.app.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.CommandRun;
import org.loratwin.app.Loratwin;
import org.loratwin.app.cli.Json;
import org.loratwin.app.release.Release;

class DemoCommandTest {
    @Test
    void rRisesRisesAgainAndFallsThroughRealKafka() {
        JsonNode result = CommandRun.of("demo", "--json").json();

        assertThat(result.get("phases"))
                .map(phase -> phase.get("sensors") + ":" + phase.get("redundancy"))
                .containsExactly("40:3", "100:8", "40:3");
        assertThat(result.get("phases"))
                .allSatisfy(phase -> assertThat(phase.get("mlr").asDouble()).isStrictlyBetween(0.0, 0.006));
        assertThat(result.get("decisions")).hasSizeBetween(3, 8);
        assertThat(result.at("/decisions/0/from").asInt()).isZero();
        assertThat(result.get("devices").asInt()).isEqualTo(100);
        Release.assertKeepsShape("demo", result.toString());
        // 180 sensors for 960 periods, less what is lost before a first frame and after a last.
        assertThat(result.get("expected").asInt()).isBetween(172_800 - 300, 172_800);
    }

    @Test
    void theShowServesItsDashboardAndTidiesUpWhenStopped(@TempDir Path folder) throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Path log = folder.resolve("log");
        Process demo = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Loratwin.class.getName(),
                        "demo",
                        "--duration",
                        "3h",
                        "--pace",
                        "1s",
                        "--port",
                        "0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(2))
                    .untilAsserted(() -> assertThat(Files.readString(log)).contains("Ctrl-C"));
            String said = Files.readString(log);
            URI dashboard = URI.create(said.lines()
                    .filter(line -> line.startsWith("Dashboard: "))
                    .findFirst()
                    .orElseThrow()
                    .split(" ")[1]);

            assertThat(said).contains("Raise r from 0 to 3", "grown to 100 sensors");
            assertThat(Json.MAPPER
                            .readTree(dashboard.resolve("api/summary").toURL())
                            .get("devices")
                            .asInt())
                    .isEqualTo(100);
            assertThat(temporary).isDirectoryContaining("glob:**/loratwin-demo*");

            demo.destroy();

            assertThat(demo.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(Files.readString(log)).isEqualTo(said);
            assertThat(temporary).isDirectoryNotContaining("glob:**/loratwin-demo*");
        } finally {
            demo.destroyForcibly();
        }
    }

    @Test
    void badFlagsAreRefusedBeforeKafkaStarts() {
        CommandRun.of("demo", "--duration", "1m").assertRefused("--duration", "from 180s");
        CommandRun.of("demo", "--port", 70_000).assertRefused("--port", "65535");
    }

    @Tag("slow")
    @Test
    void theWorksGetsBackWhatItsOutageTook() {
        JsonNode result = CommandRun.of("demo", "works", "--json").json();
        long lostFrames =
                result.get("expected").asLong() - result.get("received").asLong();
        assertThat(result.get("repaired").asLong()).isGreaterThan(lostFrames / 2);
        assertThat(result.at("/completeness/lostForGood").asLong()).isZero();
        assertThat(result.at("/completeness/share").asDouble()).isGreaterThan(0.99);
    }
}
