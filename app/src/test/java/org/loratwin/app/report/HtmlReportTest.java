package org.loratwin.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.CommandRun;
import org.loratwin.app.web.Browser;

class HtmlReportTest {
    private static final String NAME = "<img src=x onerror=document.title='hit'>&amp;{{x}}";

    @TempDir
    Path folder;

    @Test
    void showsEverySectionWithNamesAsText() throws IOException {
        Path events = folder.resolve("plant.ndjson");
        CommandRun.of(
                        "simulate",
                        "--region",
                        "EU868",
                        "--sensors",
                        8,
                        "--sf",
                        9,
                        "--period",
                        "60s",
                        "--area",
                        "40:70",
                        "--duration",
                        "6h",
                        "--record",
                        events,
                        "--json")
                .json();
        Files.writeString(
                events,
                Files.readString(events).replace("sf9-sensor-001", NAME).replace("Simulated plant", "</h2>" + NAME));
        Path page = folder.resolve("page.html");

        JsonNode replay =
                CommandRun.of("replay", events, "--report", page, "--json").json();

        try (Browser browser = new Browser()) {
            browser.open(page.toUri());
            assertThat(browser.texts(".advice").get(0))
                    .startsWith(replay.at("/headline/lead").asText());
            assertThat(browser.texts(".advice").get(1))
                    .endsWith(replay.at("/cells/0/reason").asText().split(": ", 2)[1]);
            assertThat(browser.texts("h2"))
                    .containsExactly(
                            "Causes", "What repeats would save", "</h2>" + NAME + ", SF9", "How far to trust this");
            assertThat(browser.texts(".picture > span")).contains("All devices", NAME);
            assertThat(browser.texts("h3"))
                    .contains(
                            "Loss against r",
                            "Energy against r",
                            "Loss over time",
                            "Gap lengths",
                            "How the twin splits the loss",
                            "The worst devices",
                            "How well the twin matches what was counted",
                            "Assumptions");
            assertThat(browser.texts("td")).contains(NAME);
            assertThat(browser.texts(".cause")).hasSize(3);
            assertThat(
                            browser.run(
                                    "return [...document.querySelectorAll('svg')].filter(e => e.getBoundingClientRect().height > 200).length"))
                    .isEqualTo(4L);
            assertThat(browser.run("return document.querySelectorAll('img, script, link, [src], [href]').length"))
                    .isEqualTo(0L);
            assertThat(browser.console()).isEmpty();
        }
    }

    @Test
    void showsNoChartForTooLittleData() throws IOException {
        Path one = Files.writeString(folder.resolve("one.csv"), "device,time,fcnt\na,2024-05-01T10:00:00Z,1\n");
        Path page = folder.resolve("page.html");

        CommandRun.of("replay", one, "--report", page, "--json").json();

        assertThat(Files.readString(page))
                .contains("too little data", "needs 101 frames")
                .doesNotContain("<svg", "NaN", folder.toString());
    }
}
