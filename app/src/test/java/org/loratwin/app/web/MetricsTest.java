package org.loratwin.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.Programs;
import org.loratwin.app.cli.Json;
import org.loratwin.app.readmodel.InstanceActivity;
import org.loratwin.app.response.SourceState;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Pin;

class MetricsTest {
    private static final Path SHIPPED = SharedFiles.projectRoot().resolve("examples/monitoring");
    private static final Pattern NAME = Pattern.compile("loratwin_[a-z_]+");

    @TempDir
    Path folder;

    private static String scrape(MonitorView view) {
        try (WebServer server = WebServer.start(WebSettings.loopback(0), view, view)) {
            Client.Answer answer = new Client(server.port()).get("/metrics");
            assertThat(answer.headers().get("Content-Type"))
                    .startsWith("text/plain")
                    .contains("version=0.0.4");
            return answer.body();
        }
    }

    private static Set<String> names(String text) {
        return NAME.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    private String promtool(String input, String... arguments) throws Exception {
        ProcessBuilder command = new ProcessBuilder(Programs.require("promtool").getPath());
        command.command().addAll(List.of(arguments));
        Process process = command.directory(folder.toFile())
                .redirectInput(Files.writeString(folder.resolve("input"), input).toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void showsTheCountsOfCellsButNoDevice() {
        MonitorView view = ThreeDeviceSite.view();
        view.sources.add(new SourceState("mqtt", false, "refused"));
        view.pin(new Pin(new CellId("shop", 7), 2));
        String cell = "{sf=\"7\",site=\"Workshop\",site_id=\"shop\"";

        String text = scrape(view);

        assertThat(text.lines())
                .contains(
                        "loratwin_frames_received_total 96.0",
                        "loratwin_frames_expected_total 100.0",
                        "loratwin_lag_records 7.0",
                        "loratwin_twin_seconds_total 1.5",
                        "loratwin_source_up{source=\"mqtt\"} 0.0",
                        "loratwin_cell_devices" + cell + "} 2.0",
                        "loratwin_cell_silent_devices" + cell + "} 1.0",
                        "loratwin_cell_target_ratio" + cell + "} 0.01",
                        "loratwin_cell_redundancy" + cell + "} 2.0",
                        "loratwin_cell_redundancy_in_use" + cell + "} 0.0",
                        "loratwin_decisions_total" + cell + ",trigger=\"pin\"} 1.0",
                        "loratwin_decisions_total" + cell + ",trigger=\"breach\"} 0.0");
        assertThat(text.lines()).allMatch(line -> line.startsWith("#") || line.startsWith("loratwin_"));
        assertThat(text).doesNotContain("Drill", "00000000000000d1");
    }

    @Test
    void instanceThatIsNotReadyReportsOnlyItself() {
        MonitorView starting = ThreeDeviceSite.fill(new MonitorView(ThreeDeviceSite::policy) {
            @Override
            public InstanceActivity activity() {
                return new InstanceActivity(false, "starting", 0, 0, 0, 0);
            }
        });
        assertThat(scrape(starting)).contains("loratwin_ready 0.0").doesNotContain("loratwin_cell", "loratwin_frames");
    }

    @Test
    void oddNamesStayLabelValues() throws Exception {
        String text = scrape(SimulatedSites.shared());
        assertThat(text).contains("site=\"Yard <img src=x onerror=\\\"alert(1)\\\"> \\\\ 'north'\\n& Ü\"");
        assertThat(promtool(text, "check", "metrics")).isEmpty();
    }

    @Test
    void alertsFireWhenTheyShould() throws Exception {
        Files.copy(SHIPPED.resolve("alerts.yml"), folder.resolve("alerts.yml"));
        try (InputStream cases = getClass().getResourceAsStream("alerts-test.yml")) {
            Files.copy(cases, folder.resolve("alerts-test.yml"));
        }
        assertThat(promtool("", "check", "rules", "alerts.yml")).contains("SUCCESS");
        assertThat(promtool("", "test", "rules", "alerts-test.yml")).contains("SUCCESS");
    }

    @Test
    void boardHasOnlyValidQueries() throws Exception {
        List<String> queries =
                Json.MAPPER.readTree(SHIPPED.resolve("grafana.json").toFile()).findValuesAsText("expr");
        List<?> rules = IntStream.range(0, queries.size())
                .mapToObj(i ->
                        Map.of("record", "query_" + i, "expr", queries.get(i).replace("$__rate_interval", "5m")))
                .toList();
        Json.MAPPER.writeValue(
                folder.resolve("board.yml").toFile(),
                Map.of("groups", List.of(Map.of("name", "board", "rules", rules))));
        assertThat(queries).isNotEmpty();
        assertThat(promtool("", "check", "rules", "board.yml")).contains("SUCCESS: " + queries.size() + " rules");
    }

    @Test
    void rulesAndBoardUseOnlyMetricsThatExistAndTheManualListsAll() throws IOException {
        Set<String> served = names(scrape(SimulatedSites.shared()));
        assertThat(served)
                .containsAll(names(Files.readString(SHIPPED.resolve("alerts.yml"))))
                .containsAll(names(Files.readString(SHIPPED.resolve("grafana.json"))))
                .isEqualTo(names(Files.readString(SharedFiles.projectRoot().resolve("docs/api.md"))));
    }
}
