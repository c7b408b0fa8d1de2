package org.loratwin.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.app.demo.PaperScenario;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.CellSnapshot;

class ApiTest {
    private MonitorView view = ThreeDeviceSite.view();
    private WebServer server;
    private Client client;

    @BeforeEach
    void start() {
        server = WebServer.start(WebSettings.loopback(0), view, view);
        client = new Client(server.port());
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private void restartWith(MonitorView other) {
        stop();
        view = other;
        start();
    }

    @Test
    void aDeviceWithAStuckCounterHasAWarning() {
        assertThat(client.json("/api/warnings").get("total").asInt()).isZero();
        for (int minute = 40; minute < 50; minute++) {
            Uplink sent = ThreeDeviceSite.uplink("00000000000000e5", "Saw", minute, -90);
            view.accept(
                    new Uplink(sent.device(), sent.timeMs(), 1, "01", null, 1, sent.payload(), sent.reception(), null));
        }
        JsonNode all = client.json("/api/warnings");
        JsonNode device = client.json("/api/device?id=00000000000000e5");

        assertThat(all.get("total").asInt()).isEqualTo(1);
        assertThat(all.at("/items/0/code").asText()).isEqualTo("counter-stuck");
        assertThat(device.get("warnings")).isEqualTo(all.get("items"));
        assertThat(device.get("countable").asBoolean()).isFalse();
    }

    @Test
    void summaryHasTheTotalsAtItsTop() {
        assertThat(client.get("/api/summary").body())
                .isEqualTo(
                        "{\"devices\":3,\"received\":96,\"duplicates\":0,\"sessions\":3,\"expected\":100,\"stale\":0,\"rejected\":0,\"lostMeasurements\":[4,2,1,0,0,0,0,0,0,0]}");
    }

    @Test
    void silentDeviceIsOverdueButLosesNothingUntilItsCounterSaysSo() {
        JsonNode overview = client.json("/api/overview");
        assertThat(overview.at("/silentDevices").asInt()).isEqualTo(1);
        assertThat(overview.at("/cells/0/devices").asInt()).isEqualTo(2);
        JsonNode press = overview.at("/latestSilent/0");
        assertThat(press.at("/name").asText()).isEqualTo("Press");
        assertThat(press.at("/lastSeen").asText()).isEqualTo("2026-03-02T06:19:00Z");
        // Frames 20 to 38; the one of minute 39 may still be on its way.
        assertThat(press.at("/overdueFrames").asInt()).isEqualTo(19);
        assertThat(press.required("frameLoss").asDouble()).isZero();

        view.accept(ThreeDeviceSite.uplink("00000000000000b3", "Press", 39, -100));

        press = client.json("/api/device?id=00000000000000b3").required("device");
        assertThat(press.required("silent").asBoolean()).isFalse();
        assertThat(press.at("/frameLoss").asDouble()).isEqualTo(19.0 / 40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                         | 3 | Press lathe Drill
            order=asc                  | 3 | Drill lathe Press
            sort=name                  | 3 | Drill lathe Press
            sort=name&order=desc       | 3 | Press lathe Drill
            sort=mlr                   | 3 | lathe Drill Press
            sort=frame-loss&order=asc  | 3 | Drill Press lathe
            sort=signal                | 3 | lathe Press Drill
            sort=last-seen             | 3 | Press Drill lathe
            q=+LAT                     | 1 | lathe
            q=00D1                     | 1 | Drill
            q=works&show=sending       | 2 | lathe Drill
            show=silent                | 1 | Press
            show=pending               | 0 | ''
            site=shop&sf=7&q=          | 3 | Press lathe Drill
            sf=8                       | 0 | ''
            site=other                 | 0 | ''
            size=2&page=2              | 3 | Drill
            size=1&page=2              | 3 | lathe
            size=1&sort=mlr            | 3 | lathe
            size=1000&page=2147483647  | 3 | ''
            """)
    void devicesAreSearchedSortedAndPaged(String query, int total, String names) {
        JsonNode page = client.json("/api/devices?" + query);
        assertThat(String.join(" ", page.findValuesAsText("name"))).isEqualTo(names);
        assertThat(page.required("total").asInt()).isEqualTo(total);
    }

    @Test
    void unknownSignalSortsLastInEitherOrder() {
        view.accept(new Uplink(
                new Device("e4", "Anvil", "shop", "Workshop"),
                view.nowMs,
                0,
                null,
                null,
                null,
                null,
                Reception.UNKNOWN,
                null));
        assertThat(client.json("/api/devices?sort=signal&order=asc").findValuesAsText("name"))
                .containsExactly("lathe", "Press", "Drill", "Anvil");
        assertThat(client.json("/api/devices?sort=signal&order=desc").findValuesAsText("name"))
                .containsExactly("Drill", "Press", "lathe", "Anvil");
    }

    @Test
    void deviceIsFoundInAnyLetterCaseAndShowsItsFrames() {
        JsonNode lathe = client.json("/api/device?id=00000000000000A2");
        assertThat(lathe.at("/device/frames").asText()).isEqualTo("SRRRRLLL" + "R".repeat(22) + "L" + "R".repeat(9));
        assertThat(lathe.at("/device/mlr").asDouble()).isEqualTo(0.1);
        assertThat(lathe.at("/periodSeconds").asDouble()).isCloseTo(60, within(0.01));
        assertThat(lathe.at("/recent/0/value").asText()).isEqualTo("27");
        assertThat(lathe.at("/recent/0/time").asText()).isEqualTo("2026-03-02T06:39:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            devices?page=0                           | 400 | page must be a whole number from 1
            devices?size=1001                        | 400 | size must be a whole number from 1 to 1000, not '1001'
            devices?page=99999999999999999999        | 400 | page must be a whole number
            devices?sort=best                        | 400 | sort must be one of worst, name, mlr, frame-loss
            devices?sort=name&sort=mlr               | 400 | sort is given twice
            devices?serach=x                         | 400 | unknown parameter 'serach'; this route takes q, site
            devices?q=100%                           | 400 | write a percent sign as %25
            device                                   | 400 | id is missing
            device?id=ff                             | 404 | there is no device 'ff'
            decision?id=1                            | 404 | there is no decision '1'
            cell?site=shop                           | 400 | sf is missing
            cell?site=shop&sf=SF7                    | 400 | sf must be a whole number from 0 to 12, not 'SF7'
            cell?site=shop&sf=8                      | 404 | site 'shop' has no cell on SF8
            what-if?site=shop&sf=7&jitter=NaN        | 400 | jitter must be a number of seconds, not 'NaN'
            what-if?site=shop&sf=7&jitter=-1         | 400 | jitter must be from 0
            what-if?site=shop&sf=7&jitter=90         | 400 | jitter must not be longer than the period of 60 s
            what-if?site=shop&sf=7&period=1e999      | 400 | period must be from 1
            what-if?site=shop&sf=7&sensors=1000000   | 400 | sensors must be a whole number from 1 to 20000
            nothing                                  | 404 | /api/nothing
            pin                                      | 405 | Method Not Allowed
            """)
    void badRequestIsToldItsCause(String target, int status, String cause) {
        Client.Answer answer = client.get("/api/" + target);
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.error()).contains(cause);
    }

    @Test
    void pinBecomesADecisionAndReleaseAnother() {
        assertThat(client.send("PUT", "/api/pin?" + ThreeDeviceSite.CELL, "{\"redundancy\": 2}")
                        .status())
                .isEqualTo(202);
        JsonNode cell = client.json("/api/cell?" + ThreeDeviceSite.CELL).required("cell");
        assertThat(cell.at("/pinned").asBoolean()).isTrue();
        assertThat(cell.at("/redundancy").asInt()).isEqualTo(2);
        assertThat(cell.at("/rollOut")).hasToString("{\"devices\":2,\"confirmed\":0,\"pending\":0,\"givenUp\":0}");

        assertThat(client.send("DELETE", "/api/pin?" + ThreeDeviceSite.CELL, "").status())
                .isEqualTo(202);
        JsonNode decisions = client.json("/api/decisions?" + ThreeDeviceSite.CELL);
        assertThat(decisions.findValuesAsText("trigger")).containsExactly("release", "pin");
        assertThat(decisions.at("/items/1/rollOut").isNull()).isTrue();
        assertThat(client.json("/api/decisions?sf=8").required("items")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"redundancy": 10}                  | r = 10 does not fit: the sensors' memory allows at most r = 9
            {"redundancy": -1}                  | a whole number from 0
            {"redundancy": 2.5}                 | a whole number from 0
            {"redundancy": null}                | a whole number from 0
            {"redundancy": 4294967298}          | a whole number from 0
            {"redundancy": 1, "redundancy": 2}  | not JSON
            {"redundancy": 1} 2                 | not JSON
            {"r": 2}                            | must hold redundancy
            ''                                  | must hold redundancy
            """)
    void badPinChangesNothing(String body, String cause) {
        Client.Answer answer = client.send("PUT", "/api/pin?" + ThreeDeviceSite.CELL, body);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.error()).contains(cause);
        assertThat(view.decisions()).isEmpty();
    }

    @Test
    void oversizeBodyIsRefusedWithOrWithoutALength() throws Exception {
        byte[] body = ("{\"redundancy\": 2}" + " ".repeat(1 << 20)).getBytes(UTF_8);
        for (HttpRequest.BodyPublisher publisher : List.of(
                HttpRequest.BodyPublishers.ofByteArray(body),
                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))) {
            HttpResponse<String> answer = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(server.uri().resolve("api/pin?" + ThreeDeviceSite.CELL))
                                    .PUT(publisher)
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
            assertThat(answer.statusCode()).isEqualTo(413);
            assertThat(answer.body()).contains("1 MiB");
        }
        assertThat(view.decisions()).isEmpty();
    }

    @Test
    void pinThatKafkaDoesNotTakeIsNoSuccess() {
        restartWith(ThreeDeviceSite.fill(new MonitorView(ThreeDeviceSite::policy) {
            @Override
            public CompletableFuture<Void> pin(Pin pin) {
                return CompletableFuture.failedFuture(new IllegalStateException("no broker"));
            }
        }));
        assertThat(client.send("PUT", "/api/pin?" + ThreeDeviceSite.CELL, "{\"redundancy\": 2}")
                        .status())
                .isEqualTo(503);
    }

    @Test
    void secondWhatIfIsTurnedAwayWhileCountingGoesOn() throws Exception {
        CompletableFuture<Void> asked = new CompletableFuture<>();
        CompletableFuture<CellSnapshot> snapshot = new CompletableFuture<>();
        restartWith(ThreeDeviceSite.fill(new MonitorView(ThreeDeviceSite::policy) {
            @Override
            public CellSnapshot snapshot(CellId id) {
                asked.complete(null);
                return snapshot.join();
            }
        }));
        Future<Client.Answer> first =
                CompletableFuture.supplyAsync(() -> client.get("/api/what-if?" + ThreeDeviceSite.CELL));
        asked.get(60, TimeUnit.SECONDS);

        Client.Answer second = client.get("/api/what-if?" + ThreeDeviceSite.CELL);
        view.accept(ThreeDeviceSite.uplink("00000000000000d1", "Drill", 40, -90));
        int received = client.json("/api/summary").at("/received").asInt();
        snapshot.complete(null);

        assertThat(second.status()).isEqualTo(429);
        assertThat(second.headers()).containsEntry("Retry-After", "1");
        assertThat(received).isEqualTo(97);
        assertThat(first.get().status()).isEqualTo(409);
        assertThat(first.get().error()).contains("has not seen this cell yet");
    }

    @Test
    void whatIfAgreesWithAPlantThatReallyHasThatManySensors() {
        restartWith(SimulatedSites.shared());
        int decisions = view.decisions().size();
        double truth = LongStream.range(0, 10)
                .mapToDouble(seed -> PaperScenario.DESIGN
                        .deploy(100, 1, seed)
                        .run(3 * 3600, seed)
                        .mlr(1))
                .average()
                .orElseThrow();

        JsonNode answer = client.json("/api/what-if?site=paint&sf=10&sensors=100");

        assertThat(answer.at("/change").asText()).isEqualTo("100 sensors");
        assertThat(answer.at("/outcomes/1/mlr").asDouble()).isCloseTo(truth, withinPercentage(30));
        assertThat(answer.at("/unchanged/1/mlr").asDouble()).isBetween(truth / 10, truth / 2);
        assertThat(client.json("/api/what-if?site=paint&sf=10&sensors=100")).isEqualTo(answer);
        assertThat(view.decisions()).hasSize(decisions);
    }

    @Test
    void decisionShowsHowFarItHasBeenRolledOut() {
        restartWith(SimulatedSites.shared());
        JsonNode decision = client.json("/api/decisions?site=paint").at("/items/0");
        assertThat(decision.at("/rollOut"))
                .hasToString("{\"devices\":38,\"confirmed\":37,\"pending\":0,\"givenUp\":1}");
        assertThat(client.json(
                        "/api/decision?id=" + Client.escape(decision.at("/id").asText())))
                .isEqualTo(decision);
        assertThat(client.json("/api/devices?show=given-up").findValuesAsText("name"))
                .containsExactly("oven-05");
    }
}
