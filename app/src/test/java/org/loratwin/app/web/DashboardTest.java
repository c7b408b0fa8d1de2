package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.Javalin;
import io.javalin.http.Handler;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.SourceState;
import org.openqa.selenium.Keys;

/** The page in a real browser. */
@Tag("slow")
class DashboardTest extends PageFixture {
    private void open(MonitorView view, Tokens tokens, String place) {
        server = WebServer.start(new WebSettings("127.0.0.1", 0, tokens), view, view);
        browser.open(server.uri() + "#/" + place);
    }

    @Test
    void overviewSaysWhereWhyAndWhatIsBeingDone() {
        open(SimulatedSites.shared(), Tokens.NONE, "");
        browser.awaitText("h1", "Too much data is missing");
        assertThat(browser.text(".findings")).contains("collisions take", "weak signal", "freezer-");
        assertThat(browser.text("main"))
                .contains("oven-39", "frames overdue", "the event has no frame counter", "acting is off");

        browser.follow("Cells");
        browser.awaitText("h1", "Cells");
        assertThat(browser.texts(".cells tbody tr"))
                .hasSize(4)
                .satisfiesOnlyOnce(row -> assertThat(row)
                        .contains("Cold store SF7", "12 devices", "Healthy", "its own r", "acting is off"))
                .satisfiesOnlyOnce(row -> assertThat(row).contains("Cold store SF9", "In breach", "mostly fading"))
                .satisfiesOnlyOnce(row -> assertThat(row)
                        .contains(
                                "Paint shop SF10",
                                "38 devices · 2 silent",
                                "mostly collisions",
                                "1 device did not take"))
                .satisfiesOnlyOnce(row -> assertThat(row).contains("Yard", "Too little data"));

        browser.follow("Paint shop");
        browser.awaitText(
                "h2",
                "Loss over time",
                "MLR against r",
                "Energy against r",
                "How the twin splits the loss",
                "Predicted against counted",
                "Gap lengths");
        browser.hover("loss-chart .u-over");
        browser.awaitText(".tip", "2 Mar", "MLR", "Frame loss");
    }

    @Test
    void devicesAreSearchedSortedAndPagedAndTheAddressKeepsIt() {
        open(SimulatedSites.shared(), Tokens.NONE, "devices");
        browser.awaitText("tbody tr:first-child", "Silent", "frames overdue");
        browser.type("q", "oven");
        browser.awaitText(".lead", "40 devices");
        browser.click("thead th:first-child a");
        browser.awaitText("tbody tr:first-child", "oven-01");
        browser.follow("Next");
        browser.awaitText("tbody tr:first-child", "oven-26");

        browser.reload();
        browser.awaitText("tbody tr:first-child", "oven-26");
        browser.follow("oven-40");
        browser.awaitText("main", "Silent", "frames are overdue");
        browser.back();
        browser.awaitText(".pager", "Page 2 of 2");
    }

    @ParameterizedTest
    @CsvSource({"1280, light", "360, dark"})
    void everyViewFitsTheWindowAndKeepsNamesAsText(int width, String scheme) throws IOException {
        browser.look(width, 900, scheme);
        open(SimulatedSites.shared(), Tokens.NONE, "");
        Map<String, String> expected = new LinkedHashMap<>();
        expected.put("", "<img src=x");
        expected.put("cell?sf=12&site=" + Client.escape(SimulatedSites.ODD_ID), "It has not seen this cell yet");
        expected.put("cell?site=paint&sf=10", "Gap lengths");
        expected.put("devices?q=yard", "3 devices");
        expected.put("device?id=5e1f00000c000001", "<img src=x");
        expected.put("device?id=5e1f00000a000005", "given up");
        expected.put("decisions", "In force");
        expected.put(
                "decision?id="
                        + Client.escape(
                                SimulatedSites.shared().decisions().get(0).id()),
                "Evidence");
        expected.put("what-if?site=cold&sf=7&jitter=1", "With 1 s of jitter");
        expected.put("rejects", "<script>alert(2)</script>");
        for (Map.Entry<String, String> view : expected.entrySet()) {
            browser.open(server.uri() + "#/" + view.getKey());
            browser.awaitText("main", view.getValue());
            browser.assertTidy("#/" + view.getKey());
        }
        assertThat(browser.run("return getComputedStyle(document.body).colorScheme"))
                .isEqualTo(scheme);
    }

    @Test
    void emptyPageExplainsItselfAndThenFollowsTheNetwork() {
        MonitorView view = new MonitorView(ThreeDeviceSite::policy);
        open(view, Tokens.NONE, "");
        browser.awaitText("main", "Waiting for the first uplink", server.uri() + "ingest/chirpstack");

        view.sources.add(new SourceState("broker", true, null));
        browser.awaitText("main", "A source is connected");
        assertThat(browser.text("main")).doesNotContain("HTTP integration");

        ThreeDeviceSite.fill(view);
        browser.awaitText("main", "Too much data is missing", "Press", "19 frames overdue");

        view.sources.add(new SourceState("mqtt", false, "the broker refused the password"));
        view.nowMs += Duration.ofHours(1).toMillis();
        browser.awaitText(
                "main", "The source mqtt is down. The broker refused the password.", "Nothing is being heard");
    }

    @Test
    void lostConnectionIsShownUntilTheServerIsBack() {
        MonitorView view = ThreeDeviceSite.view();
        open(view, Tokens.NONE, "devices");
        browser.awaitText("main", "Drill");
        int port = server.port();

        server.close();
        browser.awaitText("body", "Offline", "The connection is lost", "Drill");

        server = WebServer.start(WebSettings.loopback(port), view, view);
        browser.awaitText(".pulse", "Live");
        assertThat(browser.text("[role=alert]")).isEmpty();
        assertThat(browser.console()).allMatch(line -> line.contains("Failed to load resource"));
    }

    @Test
    void keyboardReachesADeviceAndKeepsItsPlaceWhenTheListChanges() {
        MonitorView view = ThreeDeviceSite.view();
        open(view, Tokens.NONE, "");
        browser.awaitText("main", "Workshop");
        browser.tabTo("Devices");
        browser.press(Keys.ENTER);
        browser.awaitText("main", "lathe");
        browser.tabTo("Drill");

        view.accept(ThreeDeviceSite.uplink("00000000000000d1", "Drill", 48, -90));
        browser.eventually(() -> assertThat(browser.texts("tbody a")).containsExactly("Press", "Drill", "lathe"));
        browser.press(Keys.ENTER);
        browser.awaitText("h1", "Drill");
    }

    @Test
    void readTokenOpensThePageAndChangeTokenThePin() {
        MonitorView view = ThreeDeviceSite.view();
        open(view, new Tokens(null, "to-read", "to-change"), "decisions");
        browser.type("token", "wrong", Keys.ENTER);
        browser.awaitText("main", "That token was refused");
        browser.type("token", "to-read", Keys.ENTER);
        browser.click("option[value='2']");
        browser.click("[name=pin]");
        browser.awaitText("main", "This needs the change token");
        assertThat(view.decisions()).isEmpty();

        browser.type("token", "to-change", Keys.ENTER);
        browser.awaitText("main", "Pinned at r = 2", "Raise r from 0 to 2");
        assertThat(browser.console()).allMatch(line -> line.contains("401"));
    }

    @Test
    void aDeviceIsRetiredFromItsPageWithTheChangeToken() {
        MonitorView view = ThreeDeviceSite.view();
        open(view, new Tokens(null, null, "to-change"), "device?id=00000000000000b3");
        browser.awaitText("main", "Press");
        browser.click("[name=retire]");
        browser.awaitText("main", "This needs the change token");
        assertThat(view.devices()).hasSize(3);

        browser.type("token", "to-change", Keys.ENTER);
        browser.awaitText("main", "Drill", "lathe");
        assertThat(browser.text("main")).doesNotContain("Press");
        assertThat(browser.console()).allMatch(line -> line.contains("401"));
    }

    @Test
    void timelineCountsQuietStepsTogetherButHidesNoChange() {
        open(ThreeDeviceSite.view(), Tokens.NONE, "");
        Object shares = browser.run("""
                const step = (lost, due, apart = false) => ({lost, due, apart});
                const steps = [step(0, 100), step(2, 100), step(50, 100), step(1, 100), step(0, 100, true), step(0, 0),
                  step(6, 100), step(6, 100), step(0, 100)];
                return import('./charts/pooling.js').then((module) => JSON.stringify(module.pooledShares(steps)));""");
        assertThat(shares).isEqualTo("[0.01,0.01,0.5,0.01,0,null,0.04,0.04,0.04]");
    }

    @Test
    void refusalsAreShownWithTheirCause() {
        open(SimulatedSites.shared(), Tokens.NONE, "device?id=none");
        browser.awaitText("main", "There is no device 'none'.");
        browser.open(server.uri() + "#/what-if?site=cold&sf=7&jitter=500");
        browser.awaitText("main", "Jitter must not be longer than the period");
        assertThat(browser.console()).allMatch(line -> line.matches(".*status of 40[04].*"));
    }

    @Test
    void pageOfAnotherSiteCanNeitherReadNorChange() {
        MonitorView view = ThreeDeviceSite.view();
        AtomicInteger ingested = new AtomicInteger();
        server = WebServer.start(WebSettings.loopback(0), view, new ServiceHost() {
            @Override
            public Map<String, Handler> webhooks() {
                return Map.of("tts", request -> ingested.incrementAndGet());
            }
        });
        Javalin other = Javalin.create(config -> config.routes.get("/", request -> request.html("Another site")))
                .start("127.0.0.1", 0);
        try {
            browser.open("http://localhost:" + other.port() + "/");
            Object outcomes = browser.run("""
                    const at = arguments[0];
                    return Promise.allSettled([
                      fetch(at + 'api/summary'),
                      fetch(at + 'api/pin?site=shop&sf=7', {method: 'PUT', body: '{"redundancy": 1}'}),
                      fetch(at + 'ingest/tts', {method: 'POST', mode: 'no-cors', body: '{}'}),
                    ]).then((all) => all.map((one) => one.status).join(' '));""", server.uri().toString());
            assertThat(outcomes).isEqualTo("rejected rejected rejected");
        } finally {
            browser.leave();
            other.stop();
        }
        assertThat(view.decisions()).isEmpty();
        assertThat(ingested).hasValue(0);
    }
}
