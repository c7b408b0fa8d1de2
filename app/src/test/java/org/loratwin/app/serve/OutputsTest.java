package org.loratwin.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.loratwin.app.serve.ServiceUnderTest.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cli.Json;
import org.loratwin.app.sink.RecordingServer;
import org.loratwin.app.sink.RecordingServer.Reply;
import org.loratwin.app.sink.RecordingServer.Request;
import org.loratwin.connectors.event.SentFrame;

/** The ways out of a running service: a sink, the API, export, and alerts. */
class OutputsTest {
    private static final String PUMP = "00aa00bb00cc00dd";
    private static final String LAYOUT =
            "layout: plain\nfields: [{name: level, type: uint8, scale: 0.5, unit: m, none: 6}]\n";

    /** Of frames 0 to 7, which each repeat one measurement, 2, 4 and 5 are lost. Measurement n is the byte n. */
    private static final List<String> EVENTS = IntStream.of(0, 1, 3, 6, 7)
            .mapToObj(n -> new SentFrame(
                            PUMP,
                            "=pump",
                            SentFrame.START_MS + 600_000L * n,
                            n,
                            "01ab02cd",
                            2,
                            n == 0 ? "00" : "0" + n + "0" + (n - 1),
                            9,
                            868_300_000,
                            -101,
                            7.5)
                    .chirpStackV4())
            .toList();

    private static final List<String> CSV = List.of(
            "time,device,name,via,level",
            "2024-03-12T08:00:00.000Z,00aa00bb00cc00dd,'=pump,direct,0",
            "2024-03-12T08:10:00.000Z,00aa00bb00cc00dd,'=pump,direct,0.5",
            "2024-03-12T08:20:00.000Z,00aa00bb00cc00dd,'=pump,repeat,1",
            "2024-03-12T08:30:00.000Z,00aa00bb00cc00dd,'=pump,direct,1.5",
            "2024-03-12T08:50:00.000Z,00aa00bb00cc00dd,'=pump,repeat,2.5",
            "2024-03-12T09:00:00.000Z,00aa00bb00cc00dd,'=pump,direct,",
            "2024-03-12T09:10:00.000Z,00aa00bb00cc00dd,'=pump,direct,3.5");

    @TempDir
    Path folder;

    private static JsonNode json(ServiceUnderTest service, String path) throws IOException {
        return Json.MAPPER.readTree(service.get(path).body());
    }

    private static JsonNode sink(ServiceUnderTest service) throws IOException {
        return json(service, "/health/ready").at("/sinks/0");
    }

    @Test
    void replayWritesARecordingsMeasurements() throws IOException {
        Path events = Files.write(folder.resolve("events.ndjson"), EVENTS);
        Path layout = Files.writeString(folder.resolve("level.yaml"), LAYOUT.replace("layout", "preset"));
        Path csv = folder.resolve("out.csv");

        assertThat(CommandRun.of("replay", events, "--layout", layout, "--measurements", csv)
                        .exitCode())
                .isZero();
        assertThat(Files.readAllLines(csv)).isEqualTo(CSV);
        assertThat(CommandRun.of("replay", events, "--layout", layout, "--measurements", "-")
                        .out()
                        .lines())
                .isEqualTo(CSV);
        CommandRun.of("replay", events, "--measurements", events).assertRefused("also reads or writes it");
        CommandRun.of("replay", events, "--measurements", "-", "--json").assertRefused("standard output");
    }

    @Test
    void aSinkThatIsDownHoldsNothingUpAndThenGetsAllButWhatItRefuses() throws IOException {
        try (RecordingServer influx = new RecordingServer()) {
            influx.replies = request -> new Reply(503, "starting");
            Path file = ServiceUnderTest.configure(
                    folder, LAYOUT + "sinks: {db: {influxdb: '" + influx.url() + "', database: plant}}");
            try (ServiceUnderTest service = ServiceUnderTest.start(file)) {
                EVENTS.forEach(event -> service.post("/ingest/chirpstack?event=up", event));
                service.awaitReceived(EVENTS.size());
                service.awaitHealth(200);
                await().atMost(PATIENCE).until(() -> sink(service).get("lag").asLong() >= 7);
                assertThat(sink(service).get("reason").asText()).isEqualTo(influx.url() + " answers 503: starting");
                assertThat(service.get("/metrics").body()).contains("loratwin_sink_up{sink=\"db\"} 0");

                influx.replies = request ->
                        request.body().contains("level=1.5") ? new Reply(400, "unable to parse") : new Reply(204, "");
                checkTheApi(service);
                checkExport(service);
                await().atMost(PATIENCE).until(() -> sink(service).get("lag").asLong() == 0);
                assertThat(service.get("/metrics").body())
                        .contains(
                                "loratwin_sink_written_total{sink=\"db\"} 6",
                                "loratwin_sink_skipped_total{sink=\"db\"} 1");
            }
        }
    }

    private static void checkTheApi(ServiceUnderTest service) throws IOException {
        assertThat(service.get("/api/measurements.csv?device=" + PUMP).body().lines())
                .isEqualTo(CSV);
        assertThat(service.get("/api/measurements.csv?device=other").statusCode())
                .isEqualTo(404);
        JsonNode series = json(service, "/api/measurements?limit=6&since=2024-03-12&device=" + PUMP);
        assertThat(series.get("measurements").findValuesAsText("level"))
                .containsExactly("0.5", "1.0", "1.5", "2.5", "null", "3.5");
        assertThat(series.get("truncated").asBoolean()).isTrue();
        assertThat(series.get("fields")).hasToString("[{\"name\":\"level\",\"unit\":\"m\"}]");
        assertThat(series.get("gaps"))
                .hasToString("[{\"from\":\"2024-03-12T08:30:00Z\",\"to\":\"2024-03-12T08:50:00Z\",\"missing\":1}]");
    }

    private void checkExport(ServiceUnderTest service) throws IOException {
        assertThat(export(service).out().lines()).isEqualTo(CSV);
        assertThat(export(service, "--device", "=pump", "--since", "2024-03-12T10:00+01:00")
                        .out()
                        .lines())
                .containsExactly(CSV.get(0), CSV.get(6), CSV.get(7));
        Path other = Files.writeString(folder.resolve("other.yaml"), "fields: [{name: raw, type: uint8}]");
        assertThat(export(service, "--layout", other, "--since", "2024-03-12 09:10")
                        .out()
                        .lines())
                .containsExactly("time,device,name,via,raw", CSV.get(7).replace("3.5", "7"));
        export(service, "--device", "other").assertRefused("no device 'other'");
        export(service, "--since", "12/03/2024").assertRefused("--since must be");
    }

    private static CommandRun export(ServiceUnderTest service, Object... more) {
        return CommandRun.of(Stream.concat(
                        Stream.of(
                                "export",
                                "--kafka",
                                service.kafka().bootstrap(),
                                "--prefix",
                                service.kafka().prefix()),
                        Stream.of(more))
                .toArray());
    }

    @Test
    @Tag("slow")
    void twoInstancesAndTheirRestartsSendEachNoticeOnce() throws IOException {
        try (RecordingServer influx = new RecordingServer();
                RecordingServer webhook = new RecordingServer()) {
            influx.replies = request -> new Reply(503, "");
            Path file = ServiceUnderTest.configure(folder, """
                    sinks: {db: {influxdb: '%s', database: plant}}
                    alerts: {down-after: 2s, dashboard: 'https://twin.example.org', channels: {ops: {webhook: '%s'}}}
                    """.formatted(influx.url(), webhook.url()));
            Path other = Files.writeString(
                    folder.resolve("other.yaml"), Files.readString(file).replace("data: data", "data: other"));
            try (ServiceUnderTest second = ServiceUnderTest.start(other)) {
                try (ServiceUnderTest first = ServiceUnderTest.start(file)) {
                    first.awaitHealth(200);
                    sendFramesUpToNow(first);
                    awaitTitles(webhook, "Sensor pump is silent", "Sink db is down");
                }
                second.awaitHealth(200);
                keepsTitles(webhook, "Sensor pump is silent", "Sink db is down");
            }
            try (ServiceUnderTest again = ServiceUnderTest.start(file)) {
                again.awaitHealth(200);
                keepsTitles(webhook, "Sensor pump is silent", "Sink db is down");
                influx.replies = request -> new Reply(204, "");
                again.post(
                        "/ingest/chirpstack?event=up",
                        SentFrame.frame(20).at(System.currentTimeMillis()).chirpStackV4());
                awaitTitles(
                        webhook,
                        "Sensor pump is silent",
                        "Sink db is down",
                        "Sensor pump is heard again",
                        "Sink db is up again");
            }
            assertThat(webhook.requests)
                    .extracting(Request::body)
                    .anyMatch(body -> body.contains("\"link\":\"https://twin.example.org/#/device?id=" + PUMP));
        }
    }

    /** The sensor has a period of half a second, and so is silent some five seconds later. */
    private static void sendFramesUpToNow(ServiceUnderTest service) {
        long startMs = System.currentTimeMillis() - 10_000;
        for (int counter = 0; counter < 20; counter++) {
            service.post(
                    "/ingest/chirpstack?event=up",
                    SentFrame.frame(counter).at(startMs + 500L * counter).chirpStackV4());
        }
    }

    private static List<String> titles(RecordingServer webhook) {
        return webhook.requests.stream()
                .map(request -> request.body().replaceFirst(".*\"title\":\"([^\"]*).*", "$1"))
                .toList();
    }

    private static void awaitTitles(RecordingServer webhook, String... titles) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(titles(webhook)).containsExactlyInAnyOrder(titles));
    }

    private static void keepsTitles(RecordingServer webhook, String... titles) {
        await().during(Duration.ofSeconds(12))
                .atMost(Duration.ofSeconds(15))
                .untilAsserted(() -> assertThat(titles(webhook)).containsExactlyInAnyOrder(titles));
    }
}
