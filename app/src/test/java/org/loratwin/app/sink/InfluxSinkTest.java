package org.loratwin.app.sink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.loratwin.app.sink.SinkFixtures.ODD_NAMES;
import static org.loratwin.app.sink.SinkFixtures.TIME_MS;
import static org.loratwin.app.sink.SinkFixtures.named;
import static org.loratwin.app.sink.SinkFixtures.reading;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.sink.RecordingServer.Reply;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.twin.measurement.Via;

class InfluxSinkTest {
    private static final List<DecodedMeasurement> ONE = List.of(reading(9, TIME_MS, Via.DIRECT, 21.5));
    private static InfluxServer server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException {
        server = InfluxServer.started();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    private Sink<DecodedMeasurement> into(String measurement) throws IOException {
        return SinkFixtures.sink(folder, server.keys() + ", measurement: " + measurement);
    }

    @Test
    void keepsEachMeasurementOnceAtItsOwnTime() throws Exception {
        List<DecodedMeasurement> batch = SinkFixtures.ALIKE;

        into("once").write(batch);
        into("once").write(batch);

        assertThat(server.query("SELECT measurement_number, \"name\", site, via, temperature FROM once"))
                .containsExactly(
                        "1710144000123|2|Pump 3|Boiler house|repair|-0.1",
                        "1710230400123|8|Pump 3|Boiler house|repeat|null",
                        "1710230400123|9|Pump 3|Boiler house|direct|21.5",
                        "1710230400124|2|Pump 3|Boiler house|code|1.0E-7");
    }

    @Test
    void namesStayText() throws Exception {
        into("odd").write(ODD_NAMES.stream().map(name -> named(name, 1)).toList());

        assertThat(server.query("SELECT device, \"name\", via FROM odd"))
                .containsExactlyInAnyOrderElementsOf(ODD_NAMES.stream()
                        .map(name -> TIME_MS + "|" + name + "|" + name + "|direct")
                        .toList());
        assertThat(server.query("SHOW FIELD KEYS FROM odd"))
                .containsAll(ODD_NAMES.stream().map(name -> name + "|float").toList());
    }

    @Test
    void noMixOfSpecialCharactersLosesOrAddsAPoint() throws Exception {
        String special = "\\\\\\,= \"\n\r\t#'ai";
        Random random = new Random(1);
        List<DecodedMeasurement> batch = IntStream.range(0, 400)
                .mapToObj(i -> named(
                        random.ints(1 + i % 4, 0, special.length())
                                .mapToObj(at -> "" + special.charAt(at))
                                .collect(Collectors.joining()),
                        i))
                .toList();

        into("mixed").write(batch);

        assertThat(server.query("SELECT count(via), sum(measurement_number) FROM mixed"))
                .containsExactly("0|400|79800");
    }

    @Test
    void onlyPointsBeyondTheRetentionAreSkipped() throws Exception {
        server.query("CREATE RETENTION POLICY day ON plant DURATION 1d REPLICATION 1");
        long nowMs = System.currentTimeMillis();
        List<DecodedMeasurement> batch = IntStream.range(0, 50)
                .mapToObj(i -> reading(i, i < 13 ? TIME_MS : nowMs, Via.DIRECT, 1.0))
                .toList();

        BatchDelivery delivery = BatchDelivery.of(batch, into("kept, retention-policy: day"));

        assertThat(delivery.refused()).isEqualTo(13);
        assertThat(delivery.reason()).contains("beyond retention policy");
        assertThat(server.query("SELECT count(via) FROM day.kept")).containsExactly("0|37");
    }

    @Test
    void aWrongSettingIsNamedAndCostsNoRecord() throws Exception {
        into("unused").check();
        assertWaits(server.keys().replace("database: plant", "database: absent"), "database not found");
        assertWaits(server.keys().replace("PASSWORD", "WRONG"), "refuses our credentials");
        assertWaits(server.keys().replace("http:", "https:"), "does not speak TLS on this port; use http://");
    }

    private void assertWaits(String keys, String reason) throws IOException {
        Sink<DecodedMeasurement> sink = SinkFixtures.sink(folder, keys);
        assertThatThrownBy(sink::check).hasMessageContaining(reason);
        assertThatThrownBy(() -> BatchDelivery.of(ONE, sink))
                .isInstanceOf(DeliveryException.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining("horse");
    }

    /** No InfluxDB 2 can be installed, so a stand-in gives the answers that its manual lists. */
    @Test
    void version2GetsItsRouteAndToken() throws Exception {
        try (RecordingServer standIn = new RecordingServer()) {
            String keys =
                    "influxdb: '" + standIn.url() + "/influx/', org: Acme & Co, bucket: plant, token: '${PASSWORD}'";
            Sink<DecodedMeasurement> sink = SinkFixtures.sink(folder, keys);
            sink.write(ONE);

            RecordingServer.Request request = standIn.requests.get(0);
            assertThat(request.target()).isEqualTo("/influx/api/v2/write?org=Acme%20%26%20Co&bucket=plant");
            assertThat(request.headers().getFirst("Authorization")).isEqualTo("Token s3cret-horse");
            assertThat(request.body())
                    .isEqualTo(
                            "loratwin,device=00aa00bb00cc00dd,name=Pump\\ 3,site=Boiler\\ house via=\"direct\",measurement_number=9i,temperature=21.5 1710230400123000009\n");

            standIn.replies = any -> new Reply(422, "{\"message\":\"partial write: field type conflict dropped=1\"}");
            assertThat(BatchDelivery.of(ONE, sink).refused()).isEqualTo(1);
            for (int status : List.of(404, 429, 503)) {
                standIn.replies = any -> new Reply(status, "{\"message\":\"not for s3cret-horse\"}");
                assertWaits(keys, status + ": {\"message\":\"not for ***\"}");
            }
        }
    }
}
