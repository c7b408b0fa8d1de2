package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.demo.PaperScenario;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.simulator.Plant;
import org.openqa.selenium.Keys;

/** An operator in a real browser, before the real pipeline on its embedded broker. */
class OperatorTest {
    @Test
    void goesFromTheOverviewToADeviceADecisionAndAWhatIf(@TempDir Path data) {
        Plant plant = new Plant(
                PaperScenario.DESIGN,
                System.currentTimeMillis() - Duration.ofHours(1).toMillis(),
                1);
        plant.addSensors(40, 0);
        List<Uplink> uplinks = plant.advance(3600);
        ServiceHost plantTime = new ServiceHost() {
            @Override
            public long nowMs() {
                return plant.nowMs();
            }
        };
        try (Browser browser = new Browser();
                Pipeline pipeline = Pipeline.start(
                        KafkaSettings.embedded(data), (id, name) -> PaperScenario.POLICY, Twin.recentOnly());
                WebServer server = WebServer.start(WebSettings.loopback(0), pipeline.view(), plantTime);
                FeedProducer feed = pipeline.feed(true)) {
            browser.open(server.uri());
            browser.awaitText("h1", "Waiting for the first uplink");
            uplinks.forEach(feed::send);
            feed.settle();
            browser.awaitText(
                    "main", "collisions take", "40 devices", String.format(Locale.ROOT, "%,d arrived", uplinks.size()));

            browser.click("nav a[href='#/devices']");
            browser.type("q", "sensor-007");
            browser.awaitText(".lead", "1 device.");
            browser.follow("sf10-sensor-007");
            long frames = uplinks.stream()
                    .filter(uplink -> uplink.device().equals(plant.device(6)))
                    .count();
            browser.awaitText(
                    "main", plant.device(6).id(), frames + " of ", "Recent measurements", "Airtime of a frame 207 ms");

            browser.click("nav a[href='#/decisions']");
            browser.awaitText("h1", "Decisions");
            browser.follow("Raise r from 0 to 3");
            browser.awaitText("main", "Evidence", "above the threshold of 0.6 %", "0 of 40 devices at r = 3");

            browser.follow("What if…");
            browser.type("sensors", "100");
            browser.type("r", "3", Keys.ENTER);
            browser.awaitText("main", "With 100 sensors and r = 3", "Misses the target");
            assertThat(browser.address()).contains("sensors=100");
            assertThat(pipeline.view().decisions()).hasSize(1);

            browser.click("nav a[href='#/decisions']");
            browser.click("option[value='5']");
            browser.click("[name=pin]");
            browser.awaitText("main", "Pinned at r = 5", "An operator pinned r");
            browser.click("[name=release]");
            browser.awaitText("main", "Automatic", "An operator released the pin");
            assertThat(browser.console()).isEmpty();
        }
    }
}
