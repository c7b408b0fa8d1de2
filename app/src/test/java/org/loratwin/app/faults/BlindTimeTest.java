package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cli.Json;
import org.loratwin.connectors.event.SentFrame;

/** Kills {@code serve} while lossless sensors go on sending in real time, over MQTT at QoS 0 and by webhook. */
@Tag("slow")
class BlindTimeTest {
    private static final int SENSORS = 20;
    private static final Duration PERIOD = Duration.ofSeconds(1);

    private final AtomicLong rounds = new AtomicLong();

    @Test
    void whatWasDueMeanwhileIsBlindAndNoLoss(@TempDir Path folder) throws Exception {
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        try (Mosquitto broker = new Mosquitto(folder);
                Instance service = new Instance(
                        folder, "service", Files.writeString(folder.resolve("loratwin.yaml"), """
                        kafka: {partitions: 1}
                        sources:
                          plant: {mqtt: "mqtt://127.0.0.1:%d", server: chirpstack}
                        calm: {min-frames: 100, min-frames-per-device: 8}
                        duty-cycle: 1
                        """.formatted(
                                        broker.port)))) {
            await().atMost(ExactnessCheck.PATIENCE).until(service::ready);
            clock.scheduleAtFixedRate(() -> sendRound(broker, service), 0, PERIOD.toMillis(), TimeUnit.MILLISECONDS);
            await().atMost(ExactnessCheck.PATIENCE).until(() -> rounds.get() >= 8);
            Instant killed = Instant.now();
            service.process.kill();
            service.process.start();
            await().atMost(ExactnessCheck.PATIENCE).until(service::ready);
            long back = rounds.get();
            await().atMost(ExactnessCheck.PATIENCE).until(() -> rounds.get() >= back + 18);
            clock.shutdown();
            assertThat(clock.awaitTermination(1, TimeUnit.MINUTES)).isTrue();

            long blindFrames = 0;
            for (int sensor = 0; sensor < SENSORS; sensor++) {
                String path = "/api/device?id=" + devEui(sensor);
                await().atMost(ExactnessCheck.PATIENCE)
                        .until(() -> get(service, path).path("counter").asLong() == rounds.get());
                JsonNode device = get(service, path);
                assertThat(device.get("expected")).as("%s", device).isEqualTo(device.get("received"));
                assertThat(device.get("blindFrames").asLong())
                        .isPositive()
                        .isEqualTo(rounds.get() - device.get("received").asLong());
                assertThat(device.at("/device/frames").asText()).contains("B").doesNotContain("L");
                assertThat(killed.plus(PERIOD))
                        .isBetween(
                                Instant.parse(device.at("/blindSpans/0/from").asText()),
                                Instant.parse(device.at("/blindSpans/0/to").asText()));
                blindFrames += device.get("blindFrames").asLong();
            }
            assertThat(get(service, "/api/decisions").get("items")).isEmpty();
            assertThat(get(service, "/api/status")
                            .at("/sources/0/warnings/0/code")
                            .asText())
                    .isEqualTo("qos-0");
            assertThat(service.call("GET", "/metrics", ""))
                    .contains("loratwin_frames_blind_total " + blindFrames + ".0");
        } finally {
            clock.shutdownNow();
        }
    }

    private static JsonNode get(Instance service, String path) throws IOException {
        return Json.MAPPER.readTree(Objects.requireNonNullElse(service.call("GET", path, ""), "{}"));
    }

    private static String devEui(int sensor) {
        return HexFormat.of().toHexDigits(sensor + 1L);
    }

    private void sendRound(Mosquitto broker, Instance service) {
        long counter = rounds.get() + 1;
        for (int sensor = 0; sensor < SENSORS; sensor++) {
            if (sensor == 0) {
                service.call(
                        "POST",
                        "/ingest/loriot",
                        SentFrame.json(
                                "{'cmd':'rx','EUI':'%s','fcnt':%d,'ts':%d,'port':1,'data':'01'}",
                                devEui(sensor), counter, System.currentTimeMillis()));
            } else {
                broker.publishUnqueued(
                        "application/site/device/" + devEui(sensor) + "/event/up",
                        SentFrame.json(
                                "{'time':'%s','deviceInfo':{'applicationId':'site','devEui':'%s'},'fCnt':%d,'fPort':1,'data':'AQ==','dr':5,'txInfo':{'frequency':868100000}}",
                                Instant.now(), devEui(sensor), counter));
            }
        }
        rounds.set(counter);
    }
}
