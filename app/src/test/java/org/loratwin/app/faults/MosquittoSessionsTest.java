package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.connectors.event.Dialect;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.connectors.mqtt.MqttSettings;
import org.loratwin.connectors.mqtt.MqttSource;
import org.loratwin.connectors.source.InMemoryUplinkWriter;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.ReplyTo;
import org.loratwin.connectors.source.SourceJournal;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.downlink.DownlinkFate;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.warning.Warning;

/** What depends on how a real broker keeps sessions. */
class MosquittoSessionsTest {
    private static final String UP = "application/7/device/00aa00bb00cc00dd/event/up";
    private static final String ALL_UP = "application/+/device/+/event/up";
    private static final MessageDecoder DECODER =
            new MessageDecoder((id, name) -> Policy.forTarget(0.1), ServerFormats.BUILT_IN);

    private final InMemoryUplinkWriter written = new InMemoryUplinkWriter();
    private Path folder;
    private Mosquitto broker;

    @BeforeEach
    void startBroker(@TempDir Path temporary) throws IOException {
        folder = temporary;
        broker = new Mosquitto(folder);
    }

    @AfterEach
    void stopBroker() {
        broker.close();
    }

    private MqttSource connect(String instance, String... topics) {
        MqttSource source = new MqttSource(
                new MqttSettings(
                        "main", "127.0.0.1", broker.port, null, null, null, null, null, List.of(topics), false),
                new SourceJournal(folder.resolve(instance + ".json")),
                new MqttSource.Context(instance, DECODER, written, 3));
        await().until(() -> source.health().problem() == null);
        return source;
    }

    private static String now(long counter) {
        return SentFrame.frame(counter).at(System.currentTimeMillis()).chirpStackV4();
    }

    private void awaitCounters(Long... counters) {
        await().untilAsserted(() -> assertThat(written.counters()).containsExactlyInAnyOrder(counters));
    }

    @Test
    void aMemberOfASharedSubscriptionThatIsAwayIsDealtNothing() {
        String shared = "$share/loratwin/" + ALL_UP;
        try (MqttSource staying = connect("a", shared)) {
            connect("b", shared).close();
            LongStream.range(0, 20).forEach(counter -> broker.publish(UP, now(counter)));

            await().untilAsserted(() -> assertThat(written.counters()).hasSize(20));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSubscriptionThatIsNoLongerConfiguredEnds(boolean journalKept) throws IOException {
        connect("a", journalKept ? "application/+/device/#" : ALL_UP).close();
        if (!journalKept) {
            Files.delete(folder.resolve("a.json"));
        }

        try (MqttSource source = connect("a", "application/7/#")) {
            broker.publish(UP.replace("/7/", "/8/"), now(1));
            broker.publish(UP, now(2));
            broker.publish(UP, now(3));

            awaitCounters(2L, 3L);
        }
    }

    @Test
    void timeAwayIsBlindAtQosZeroAndNotAtQosOne() {
        connect("a", ALL_UP).close();
        long awayMs = System.currentTimeMillis();

        try (MqttSource source = connect("a", ALL_UP)) {
            broker.publish(UP, now(1));
            awaitCounters(1L);
            assertThat(source.warnings()).isEmpty();
            assertThat(source.blindSpans()).isEmpty();

            broker.publishUnqueued(UP, now(2));
            broker.publishUnqueued(UP, SentFrame.frame(3).chirpStackV4());
            awaitCounters(1L, 2L, 3L);

            assertThat(written.blind)
                    .extracting(List::size)
                    .as("none for a frame that was kept, or is older than the span")
                    .containsExactly(0, 1, 0);
            assertThat(awayMs)
                    .isBetween(
                            written.blind.get(1).get(0).fromMs(),
                            written.blind.get(1).get(0).toMs());
            assertThat(source.warnings()).extracting(Warning::code).containsExactly("qos-0");
        }
    }

    @Test
    void theThingsStackGetsFewDownlinksOnTheirOwnConnectionAndItsReportsComeBack() throws IOException {
        String device = "v3/plant@ttn/devices/pump/";
        try (MqttSource source = connect("a", "v3/+/devices/+/up")) {
            long connections = broker.said("New client connected");
            ReplyTo replyTo = new ReplyTo("main", Dialect.TTS, device + "down/push");
            for (int i = 1; i <= 5; i++) {
                source.send(
                        new Downlink(
                                new Device("d", "pump", "plant", "plant"), replyTo.text(), "x", 1, 10, "01", 1, i, 0),
                        replyTo);
            }

            await().during(Duration.ofMillis(500)).until(() -> broker.downlinks() == 3);
            assertThat(broker.said("New client connected")).isEqualTo(connections + 1);
            broker.publish(device + "down/sent", "{\"downlink_sent\":{\"correlation_ids\":[\"loratwin:2:d\"]}}");
            await().untilAsserted(() ->
                    assertThat(written.reports).containsExactly(new DownlinkReport("d", 2L, DownlinkFate.SENT, "")));
        }
    }
}
