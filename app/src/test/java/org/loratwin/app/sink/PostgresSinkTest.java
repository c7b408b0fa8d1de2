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
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.twin.measurement.Via;

class PostgresSinkTest {
    private static PostgresServer server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException {
        server = PostgresServer.started();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    private Sink<DecodedMeasurement> into(String table) throws IOException {
        return SinkFixtures.sink(folder, server.keys() + ", table: " + table);
    }

    @Test
    void keepsEachMeasurementOnceAtItsOwnTime() throws Exception {
        List<DecodedMeasurement> batch = SinkFixtures.ALIKE;
        try (Sink<DecodedMeasurement> sink = into("once")) {
            sink.write(batch);
            List<String> versions = server.query("SELECT xmin, ctid FROM once");
            sink.write(batch);

            assertThat(server.query("SELECT xmin, ctid FROM once")).isEqualTo(versions);
        }
        assertThat(
                        server.query(
                                "SELECT time AT TIME ZONE 'UTC', number, name, site, via, fields->>'temperature', payload FROM once ORDER BY 1, 2"))
                .containsExactly(
                        "2024-03-11 08:00:00.123|2|Pump 3|Boiler house|repair|-0.1|\\x00d7",
                        "2024-03-12 08:00:00.123|8|Pump 3|Boiler house|repeat|null|\\x00d7",
                        "2024-03-12 08:00:00.123|9|Pump 3|Boiler house|direct|21.5|\\x00d7",
                        "2024-03-12 08:00:00.124|2|Pump 3|Boiler house|code|0.00000010|\\x00d7");
    }

    @Test
    void namesStayText() throws Exception {
        try (Sink<DecodedMeasurement> sink = into("public.user")) {
            sink.write(ODD_NAMES.stream().map(name -> named(name, 1)).toList());
        }
        assertThat(server.query("SELECT device, name, jsonb_object_keys(fields) FROM public.user"))
                .containsExactlyInAnyOrderElementsOf(ODD_NAMES.stream()
                        .map(name -> name + "|" + name + "|" + name)
                        .toList());
    }

    @Test
    void onlyTheRowsThatItRefusesAreSkipped() throws Exception {
        try (Sink<DecodedMeasurement> sink = into("checked")) {
            sink.write(List.of());
            server.query("ALTER TABLE checked ADD CHECK (number NOT IN (3, 70))");

            BatchDelivery delivery = BatchDelivery.of(
                    IntStream.range(0, 100)
                            .mapToObj(i -> reading(i, TIME_MS, Via.DIRECT, 1.0))
                            .toList(),
                    sink);

            assertThat(delivery.refused()).isEqualTo(2);
            assertThat(delivery.reason()).contains("violates check constraint");
            assertThat(server.query("SELECT count(*) FROM checked")).containsExactly("98");
        }
    }

    @Test
    void rowsWaitForATableThatCanBeMended() throws Exception {
        List<DecodedMeasurement> batch = List.of(reading(1, TIME_MS, Via.DIRECT, 1.0));
        try (Sink<DecodedMeasurement> sink = into("mended")) {
            sink.write(List.of());
            server.query("ALTER TABLE mended ADD owner text NOT NULL");
            assertThatThrownBy(() -> BatchDelivery.of(batch, sink))
                    .isInstanceOf(DeliveryException.class)
                    .hasMessageContaining("owner");

            server.query(
                    "DROP TABLE mended; CREATE TABLE mended (time timestamptz, device text, number bigint, name text, site text, via text, fields jsonb, payload bytea, PRIMARY KEY (device, time, number)) PARTITION BY RANGE (time)");
            assertThatThrownBy(() -> BatchDelivery.of(batch, sink)).hasMessageContaining("no partition");

            server.query("CREATE TABLE rest PARTITION OF mended DEFAULT");
            assertThat(BatchDelivery.of(batch, sink).refused()).isZero();
        }
        assertThat(server.query("SELECT count(*) FROM rest")).containsExactly("1");
    }

    @Test
    void aCheckLeavesNoTableAndNamesWhatFails() throws Exception {
        into("unmade").check();
        assertThat(server.query("SELECT to_regclass('unmade')")).containsExactly("null");

        String url = "postgresql://plant:${PASSWORD}@127.0.0.1:" + server.port;
        SinkFixtures.sink(folder, "postgresql: '" + url + "/postgres'").check();
        assertFails(url + "/absent", "database \"absent\" does not exist");
        assertFails(url + "/postgres?sslmode=require", "does not speak TLS on this port");
        assertFails(url.replace("PASSWORD", "WRONG") + "/postgres", "refuses our credentials");
    }

    private void assertFails(String url, String reason) throws IOException {
        Sink<DecodedMeasurement> sink = SinkFixtures.sink(folder, "postgresql: '" + url + "'");
        assertThatThrownBy(sink::check).hasMessageContaining(reason).hasMessageNotContaining("horse");
        assertThat(sink.address()).doesNotContain("horse");
    }
}
