package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.openqa.selenium.Keys;

/** The page on the simulated works, and on the smallest networks. It leaves screenshots in app/target/screenshots. */
class WorksDashboardTest extends PageFixture {
    private static final SimulatedWorks WORKS = SimulatedWorks.shared();

    private void open(MonitorView view) {
        server = WebServer.start(WebSettings.loopback(0), view, view);
        browser.open(server.uri());
    }

    private void visit(String place, String... texts) {
        browser.open(server.uri() + "#/" + place);
        browser.awaitText("main", texts);
        browser.assertTidy("#/" + place);
    }

    @Test
    void overviewNamesTheOutageAndTheWorstSensorAndItsFiguresAgree() {
        open(WORKS.view());
        JsonNode all = new Client(server.port()).json("/api/completeness").get("network");
        long measurements = all.get("arrived").asLong()
                + all.get("awaited").asLong()
                + all.get("lostForGood").asLong();

        browser.awaitText(
                ".verdict",
                "Too much data is missing",
                String.format(Locale.ROOT, "of %,d measurements have arrived", measurements),
                "The worst sensor, by lost frames, is " + WORKS.worst().name());
        assertThat(browser.texts(".findings > li"))
                .satisfiesOnlyOnce(cause -> assertThat(cause)
                        .contains(
                                "Gateway " + SimulatedWorks.GATEWAY + " heard nothing for 5",
                                WORKS.cutOff().name(),
                                "backhaul"));
        assertThat(browser.text(".tiles")).contains("Complete " + browser.text(".verdict strong"));
        assertThat(browser.text("main")).contains("acting is off").doesNotContain("Healthy");
    }

    @Test
    void keyboardGoesFromTheCauseToItsGatewayADeviceAndAWhatIf() {
        open(WORKS.view());
        browser.awaitText("main", "Gateway outage");
        browser.tabTo("Gateway outage");
        browser.press(Keys.ENTER);
        browser.awaitText("main", "Without it", "868.1 MHz", "depends on it");

        browser.tabTo(WORKS.cutOff().name());
        browser.press(Keys.ENTER);
        browser.awaitText("main", "Settings, and why", "Gateway outage", "temperature, °C", "Repaired on request");
        browser.tabTo("As a table");
        browser.press(Keys.ENTER);
        browser.awaitText("details[open]", "Repaired");

        browser.back();
        browser.awaitText("main", "Ask the twin");
        browser.tabTo(browser.texts(".chip").get(0));
        browser.press(Keys.ENTER);
        browser.awaitText("h2.answer", SimulatedWorks.GATEWAY);
    }

    @Test
    void aDeviceThatOnlyGetsAdviceSaysWhyNoDownlinkIsSent() {
        open(WORKS.view());
        Client client = new Client(server.port());
        String advised = client.json("/api/device-decisions?size=1000")
                .get("items")
                .valueStream()
                .map(decision ->
                        client.json("/api/device?id=" + decision.get("device").asText()))
                .filter(detail -> !detail.at("/device/siteId")
                                .asText()
                                .equals(WORKS.cutOff().siteId())
                        && detail.at("/control/redundancy").asInt() > 0)
                .findFirst()
                .orElseThrow()
                .at("/device/id")
                .asText();

        visit("device?id=" + advised, "It still sends r = 0: acting is off.");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1280, light", "360, dark"})
    void everyViewFitsTheWindow(int width, String scheme) throws IOException {
        browser.look(width, 900, scheme);
        open(WORKS.view());
        Map<String, String> views = new LinkedHashMap<>();
        views.put("", "What loratwin is doing");
        views.put("loss", "Causes, largest first");
        views.put("gateways", "3 gateways");
        views.put("gateway?id=" + SimulatedWorks.GATEWAY, "Without it");
        views.put("device?field=%3Cb%3Ehumidity%3C/b%3E&id=" + WORKS.cutOff().id(), "<b>humidity</b>, %");
        views.put("devices", "48 devices");
        views.put("cells", "its own r");
        views.put("cell?sf=7&site=" + WORKS.cutOff().siteId(), "Gap lengths");
        views.put("decisions", "For single devices");
        views.put("warnings", "face value");
        Path folder = Files.createDirectories(SharedFiles.projectRoot().resolve("app/target/screenshots"));
        for (Map.Entry<String, String> view : views.entrySet()) {
            visit(view.getKey(), view.getValue());
            Files.write(
                    folder.resolve(scheme + "-" + view.getKey().split("\\?", -1)[0] + ".png"), browser.screenshot());
        }
    }

    @Test
    void anEmptyNetworkAndALoneDeviceWithNoGatewayMakeSense() {
        MonitorView view = new MonitorView(ThreeDeviceSite::policy);
        open(view);
        visit("gateways", "No gateway has heard anything yet");
        visit("loss", "No frame has been heard yet");
        visit("cells", "There is no cell yet");

        view.accept(ThreeDeviceSite.uplink("00000000000000d1", "Drill", 0, -90));
        visit("", "Too little data to judge yet", "No frame has been lost", "the events name none");
        visit("gateways", "The events name no gateway");
        visit("device?id=00000000000000d1", "Its events name no gateway", "It has lost no frame", "names no fields");
    }

    @Test
    void blindTimeLooksDifferentFromLossAndCountsAsNone() {
        open(ThreeDeviceSite.view());
        browser.run("""
                const frames = {received: [4, 0, 0, 4], lost: [0, 4, 0, 0], blind: [0, 0, 4, 0], overdue: [0, 0, 0, 0]};
                const loss = {from: '2026-03-02T06:00:00Z', stepSeconds: 900, all: frames, devices: []};
                const box = document.documentElement.appendChild(document.createElement('aside'));
                return Promise.all([import('./lit.js'), import('./charts/picture.js')])
                  .then(([lit, picture]) => void lit.render(picture.lossPicture(loss), box));""");

        assertThat(browser.run(
                        "return [...document.querySelectorAll('aside .picture rect')].map(e => e.classList[0]).join()"))
                .isEqualTo("loss0,loss4,blind,loss0");
        assertThat(browser.run("return getComputedStyle(document.querySelector('aside rect.blind')).fill"))
                .asString()
                .contains("#blind");
        assertThat(browser.text("aside")).contains("33.3 %", "Blind time, not loss");
    }

    @Test
    void aGatewaysNameStaysText() {
        MonitorView view = new MonitorView(ThreeDeviceSite::policy);
        for (int counter = 0; counter < 60; counter++) {
            for (int device = 0; device < 8; device++) {
                Uplink plain = ThreeDeviceSite.uplink("00000000000000a" + device, "Pump " + device, counter, -90);
                List<GatewayReception> heardBy =
                        List.of(new GatewayReception(device < 4 ? SimulatedSites.ODD_NAME : "sound", -90, 5));
                Reception heard =
                        new Reception(plain.reception().modulation(), null, 868_100_000L, -90.0, 5.0, 1, heardBy);
                if (device >= 4 || counter < 40) {
                    view.accept(new Uplink(
                            plain.device(), plain.timeMs(), counter, null, null, 1, plain.payload(), heard, null));
                }
            }
        }
        open(view);

        visit("", "A gateway has gone silent", "Gateway Yard <img src=x", "4 devices depended on it alone", "Overdue");
        visit("gateways", "Yard <img src=x", "Silent");
        browser.follow("Yard");
        browser.awaitText("main", "Yard <img src=x", "Ongoing", "Pump 3");
        browser.assertTidy("the gateway");
    }
}
