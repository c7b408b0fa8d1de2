package org.loratwin.app.sink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.loratwin.app.sink.SinkFixtures.TIME_MS;
import static org.loratwin.app.sink.SinkFixtures.named;
import static org.loratwin.app.sink.SinkFixtures.reading;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cli.Json;
import org.loratwin.app.sink.MosquittoServer.Heard;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.twin.measurement.Via;

class MqttSinkTest {
    private static final List<DecodedMeasurement> ONE = List.of(reading(9, TIME_MS, Via.REPEAT, 21.5));

    @TempDir
    Path folder;

    @Test
    void publishesJsonOnTheDevicesTopicAlsoAfterTheBrokerWasKilled() throws Exception {
        try (MosquittoServer broker = MosquittoServer.started();
                Sink<DecodedMeasurement> sink = SinkFixtures.sink(folder, broker.keys())) {
            sink.write(List.of());
            broker.kill();
            assertThatThrownBy(() -> BatchDelivery.of(ONE, sink)).isInstanceOf(DeliveryException.class);
            broker.start();
            sink.write(ONE);

            await().until(() -> broker.heard.size() == 1);
            assertThat(broker.heard.element().topic()).isEqualTo("loratwin/measurements/00aa00bb00cc00dd");
            assertThat(Json.MAPPER.readTree(broker.heard.element().body())).isEqualTo(Json.MAPPER.readTree("""
                    {"key": "00aa00bb00cc00dd/1710230400123/9", "time": "2024-03-12T08:00:00.123Z",
                     "device": "00aa00bb00cc00dd", "name": "Pump 3", "site": "Boiler house", "number": 9, "via": "repeat",
                     "hex": "00d7", "fields": {"temperature": 21.5}, "units": {"temperature": "°C"}}"""));
        }
    }

    @Test
    void aNameIsOneLevelOfItsTopic() throws Exception {
        try (MosquittoServer broker = MosquittoServer.started();
                Sink<DecodedMeasurement> sink = SinkFixtures.sink(folder, broker.keys() + ", topic: '{name}/up'")) {
            BatchDelivery delivery = BatchDelivery.of(
                    List.of(
                            named("$SYS/a+b#50%", 1),
                            named("x".repeat(70_000), 2),
                            named("a\0b\n\u0085\uFFFF", 3),
                            named("Kühl {site} 😀", 4)),
                    sink);

            assertThat(delivery.refused()).isEqualTo(1);
            await().untilAsserted(() -> assertThat(broker.heard)
                    .extracting(Heard::topic)
                    .containsExactly("%24SYS%2Fa%2Bb%2350%25/up", "a%00b%0A%C2%85%EF%BF%BF/up", "Kühl {site} 😀/up"));
        }
    }

    @Test
    void tlsOnAPlainPortIsNamed() throws Exception {
        try (MosquittoServer broker = MosquittoServer.started()) {
            assertThatThrownBy(SinkFixtures.sink(folder, broker.keys().replace("mqtt://", "mqtts://"))::check)
                    .hasMessageContaining("does not speak TLS on this port; use mqtt://");
        }
    }
}
