package org.loratwin.app.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.metrics.Metrics;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.RecountPredictor;

@Timeout(120)
class RetirementTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final long nowMs = System.currentTimeMillis();

    private Uplink frame(String id, long counter, long minutesAgo) {
        return Uplinks.of(
                new Device(id, id, "site", "site"),
                counter,
                (nowMs - Uplinks.START_MS) / 1000.0 - 60 * minutesAgo,
                new byte[LossyPlant.BYTES]);
    }

    private static int delete(WebServer server, String id) {
        return HttpClient.newHttpClient()
                .sendAsync(
                        HttpRequest.newBuilder(server.uri().resolve("api/device?id=" + id))
                                .DELETE()
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .join()
                .statusCode();
    }

    private static void awaitNetwork(NetworkView view, long received, long expected, String... devices) {
        await().atMost(TIMEOUT).untilAsserted(() -> {
            assertThat(view.devices())
                    .extracting(status -> status.device().id())
                    .containsExactly(devices);
            assertThat(view.totals())
                    .extracting(Totals::devices, Totals::received, Totals::expected)
                    .containsExactly((long) devices.length, received, expected);
        });
    }

    @Test
    void aDeviceLeavesOnRequestOrAfterASilenceAndReturnsWhileTheTotalsKeepItsFrames(@TempDir Path data)
            throws IOException {
        Path file = Files.writeString(
                data.resolve("service.yaml"),
                "data: data\nretire-after: 2h\nkafka: {partitions: 2, bootstrap: '" + TestKafka.address()
                        + "', prefix: " + TestKafka.prefix() + "}");
        Configuration configuration = Configuration.read(file, Map.of());
        try (Pipeline pipeline =
                        Pipeline.start(configuration.kafka(), configuration.policies(), new RecountPredictor());
                WebServer server = WebServer.start(WebSettings.loopback(0), pipeline.view(), new ServiceHost() {})) {
            FeedProducer recording = pipeline.feed(false);
            recording.send(frame("recorded", 1, 600));
            recording.finish();
            Stream.of(
                            frame("silent", 1, 150),
                            frame("silent", 3, 130),
                            frame("quiet", 1, 110),
                            frame("unwanted", 1, 2),
                            frame("unwanted", 2, 1))
                    .forEach(uplink -> pipeline.producer().send(uplink).join());
            awaitNetwork(pipeline.view(), 6, 7, "quiet", "recorded", "unwanted");

            assertThat(List.of(delete(server, "unwanted"), delete(server, "silent")))
                    .containsExactly(202, 404);
            awaitNetwork(pipeline.view(), 6, 7, "quiet", "recorded");
        }

        try (Pipeline pipeline =
                Pipeline.start(configuration.kafka(), configuration.policies(), new RecountPredictor())) {
            pipeline.awaitReady();
            awaitNetwork(pipeline.view(), 6, 7, "quiet", "recorded");

            pipeline.producer().send(frame("unwanted", 3, 0)).join();
            awaitNetwork(pipeline.view(), 7, 8, "quiet", "recorded", "unwanted");
        }
    }

    @Test
    void pastTheLimitANewDeviceIsRefusedAlsoAfterARestartUntilOneIsRetired(@TempDir Path data) throws IOException {
        Path file = Files.writeString(
                data.resolve("service.yaml"),
                "data: data\nmax-devices: 2\nkafka: {partitions: 2, bootstrap: '" + TestKafka.address() + "', prefix: "
                        + TestKafka.prefix() + "}");
        Configuration configuration = Configuration.read(file, Map.of());
        try (Pipeline pipeline =
                Pipeline.start(configuration.kafka(), configuration.policies(), new RecountPredictor())) {
            Stream.of("a", "b")
                    .forEach(id -> pipeline.producer().send(frame(id, 1, 3)).join());
            awaitNetwork(pipeline.view(), 2, 2, "a", "b");
        }
        try (Pipeline pipeline =
                Pipeline.start(configuration.kafka(), configuration.policies(), new RecountPredictor())) {
            pipeline.awaitReady();
            Stream.of("c", "a")
                    .forEach(id -> pipeline.producer().send(frame(id, 2, 2)).join());
            await().atMost(TIMEOUT)
                    .untilAsserted(() -> assertThat(Metrics.scrape(pipeline.view(), new ServiceHost() {}))
                            .contains(
                                    "loratwin_refused_uplinks_total 1.0",
                                    "loratwin_max_devices 2.0",
                                    "loratwin_rejects_total 1.0"));
            awaitNetwork(pipeline.view(), 3, 3, "a", "b");

            pipeline.view().retire(new RetireDevice("b", null)).join();
            awaitNetwork(pipeline.view(), 3, 3, "a");
            pipeline.producer().send(frame("c", 3, 1)).join();
            awaitNetwork(pipeline.view(), 4, 4, "a", "c");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "retire-after: 6m|at least 1h",
                "retention: {measurements: 6m}|at least 1h",
                "retention: {devices: 1d}|unknown key"
            })
    void aTimeThatWouldDeleteTooMuchIsRefused(String line, String cause, @TempDir Path folder) throws IOException {
        CommandRun.of("serve", "--check", "--config", Files.writeString(folder.resolve("service.yaml"), line))
                .assertRefused(cause);
    }
}
