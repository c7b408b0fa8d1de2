package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.kit.HostSensor;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.connectors.mqtt.TestServer;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.works.Firmware;

/** The C library behind Mosquitto and a real {@code serve} process, with a tenth lost in each direction. */
class RepairOverMqttTest {
    private static final Duration PERIOD = Duration.ofMinutes(1);
    private static final int PERIODS = 1300;
    private static final int OUTAGE_FROM = 100;
    private static final int OUTAGE_FRAMES = 400;
    private static final int LOSSLESS_END = 100;
    private static final int ROOM_BYTES = 51;

    /** The sensor's clock is a day behind so that it can run fast, and a day's budget must last for the whole run. */
    private static final String CONFIGURATION = """
            kafka: {bootstrap: "%s", prefix: %s, partitions: 1}
            sources:
              plant:
                mqtt: mqtt://127.0.0.1:%d
                topics: [application/+/device/+/event/up]
            layout: kit
            measurement-bytes: 4
            scope: cell
            target: 0.9
            downlinks-per-minute: 6000
            acting: {enabled: true, daily-budget: 100, max-age: 2d}
            repair: {enabled: true}
            """;

    private final Random random = new Random(8);
    private final long startMs = System.currentTimeMillis() - Duration.ofDays(1).toMillis();
    private long sent;
    private long published;

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyMeasurementArrivesOnceAfterAnOutage(boolean killed, @TempDir Path folder) throws Exception {
        KafkaSettings kafka = TestKafka.settings(folder.resolve("reader"));
        try (Mosquitto broker = new Mosquitto(folder);
                HostSensor sensor = new HostSensor(HostSensor.build(folder), Integer.BYTES, Scheme.REPEAT, 0, 1024, 1);
                Instance instance = new Instance(
                        folder,
                        "serve",
                        Files.writeString(
                                folder.resolve("loratwin.yaml"),
                                CONFIGURATION.formatted(TestKafka.address(), kafka.prefix(), broker.port)))) {
            await().atMost(ExactnessCheck.PATIENCE).until(instance::ready);
            for (int period = 0; period < PERIODS; period++) {
                boolean inOutage = period >= OUTAGE_FROM && period < OUTAGE_FROM + OUTAGE_FRAMES;
                send(sensor, broker, period, inOutage ? 1 : period == 0 || period >= PERIODS - LOSSLESS_END ? 0 : 0.1);
                if (killed && period == OUTAGE_FROM + OUTAGE_FRAMES + 12) {
                    instance.process.kill();
                    instance.process.start();
                }
                // The sensor must not outrun a downlink by more than a few frames, as a real one could not.
                if (period % 10 == 0 && !inOutage) {
                    await().atMost(ExactnessCheck.PATIENCE)
                            .pollInterval(Duration.ofMillis(20))
                            .until(() -> instance.summary().path("received").asLong() == published);
                }
            }
            await().atMost(ExactnessCheck.PATIENCE)
                    .until(() -> instance.summary().path("received").asLong() == published);

            List<DeviceMeasurement> measurements = TestKafka.read(kafka, RecordType.MEASUREMENT);
            assertThat(measurements.stream()
                            .map(measurement ->
                                    ByteBuffer.wrap(measurement.value()).getInt())
                            .sorted())
                    .isEqualTo(IntStream.range(0, PERIODS).boxed().toList());
            assertThat(measurements)
                    .allSatisfy(measurement -> assertThat(measurement.timeMs())
                            .isCloseTo(
                                    timeMs(ByteBuffer.wrap(measurement.value()).getInt()), within(1000L)));
            System.out.printf("%d frames for %d measurements, and %d downlinks%n", sent, PERIODS, broker.downlinks());
            assertThat((double) sent).isLessThanOrEqualTo(1.15 * PERIODS);
            JsonNode network = Json.MAPPER
                    .readTree(instance.call("GET", "/api/completeness", ""))
                    .get("network");
            assertThat(List.of(
                            network.get("arrived").asInt(),
                            network.get("lostForGood").asInt()))
                    .containsExactly(PERIODS, 0);
        }
    }

    private long timeMs(int period) {
        return startMs + period * PERIOD.toMillis();
    }

    private void send(HostSensor sensor, Mosquitto broker, int period, double loss) throws IOException {
        long timeMs = timeMs(period);
        for (Firmware.Message uplink :
                sensor.measure(ByteBuffer.allocate(Integer.BYTES).putInt(period).array(), ROOM_BYTES)) {
            SentFrame frame = new SentFrame(
                    "00000000000000aa",
                    "kit",
                    timeMs,
                    sent++,
                    "01020304",
                    uplink.port(),
                    HexFormat.of().formatHex(uplink.payload()),
                    7,
                    868_100_000L,
                    -90,
                    7.0);
            timeMs += 10_000;
            if (random.nextDouble() < loss) {
                continue;
            }
            published++;
            broker.publish(
                    "application/" + SentFrame.APPLICATION + "/device/00000000000000aa/event/up", frame.chirpStackV4());
            TestServer.Published downlink = broker.nextDownlink();
            if (downlink != null && random.nextDouble() >= loss) {
                JsonNode body = Json.MAPPER.readTree(downlink.payload().toByteArray());
                sensor.downlink(body.get("fPort").asInt(), body.get("data").binaryValue());
            }
        }
    }
}
