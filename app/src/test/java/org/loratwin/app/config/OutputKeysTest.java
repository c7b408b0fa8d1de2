package org.loratwin.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.sink.RecordingServer;
import org.loratwin.connectors.mqtt.TestBroker;
import org.loratwin.twin.BadInputException;

/** Mistakes in sinks and alerts. "horse" stands for a secret, which no message may hold. */
class OutputKeysTest {
    @TempDir
    Path folder;

    private void assertRefused(String yaml, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("plant.yaml"), yaml);
        assertThatThrownBy(() -> Configuration.read(file, Map.of("SECRET", "horse", "BROKEN", "horse\nhorse")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 1", message)
                .hasMessageNotContaining("horse");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            table: a                                                      | exactly one of the keys mqtt, influxdb, postgresql, kafka-topic
            mqtt: 'mqtt://u:horse@localhost'                              | must be mqtt://HOST:PORT
            mqtt: 'mqtt://localhost', topic: 'a/+/{device}'               | without wildcards
            mqtt: 'mqtt://localhost', topic: 'a/{devEui}'                 | {device}, {name} and {site}
            mqtt: 'mqtt://localhost', from: yesterday                     | one of start, now
            postgresql: 'postgresql://u:horse@localhost/db'               | is a secret
            postgresql: 'postgresql://localhost/db?password=horse'        | is a secret
            postgresql: 'mysql://u:${SECRET}@localhost/db'                | must be postgresql://HOST:PORT/DATABASE
            postgresql: 'postgresql://localhost'                          | must name its database
            postgresql: 'postgresql://localhost/db', table: 'a; b'        | TABLE or SCHEMA.TABLE
            influxdb: 'http://localhost'                                  | exactly one of the keys database, bucket
            influxdb: 'http://localhost', bucket: b                       | needs the key 'org'
            influxdb: 'http://localhost', database: d, org: o             | is for InfluxDB 2
            influxdb: 'http://localhost', database: d, token: horse       | is a secret
            influxdb: 'http://localhost', database: d, token: '${BROKEN}' | cannot be sent as an HTTP header
            influxdb: 'http://localhost', database: d, ca-file: ca.pem    | does not start with https://
            kafka-topic: out                                              | needs the key 'schema-registry'
            kafka-topic: loratwin.measurements                            | one of loratwin's own topics
            """)
    void namesAMistakeInASink(String keys, String message) throws IOException {
        assertRefused("sinks: {out: {" + keys + "}}", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            webhook: 'localhost/horse'                                         | must be http://HOST:PORT
            webhook: 'http://localhost/horse^'                                 | must write with a percent sign
            webhook: 'http://localhost', kinds: [silent]                       | among device-silent, gateway-silent
            webhook: 'http://localhost', headers: {X-Api-Key: horse}           | is a secret
            webhook: 'http://localhost', template: '"{{titel}} ${SECRET}"'     | its variables are id, state
            webhook: 'http://localhost', template: '[{{title}}, "${SECRET}"]'  | does not give JSON
            webhook: 'http://localhost', template: '1', format: slack          | cannot go with a template
            mqtt: 'mqtt://localhost', topic: 'a/#'                             | without wildcards
            """)
    void namesAMistakeInAChannel(String keys, String message) throws IOException {
        assertRefused("alerts: {channels: {ops: {" + keys + "}}}", message);
    }

    @Test
    void connectTriesEachAndSaysWhichFail() throws IOException {
        int closed = TestBroker.freePort();
        Files.writeString(folder.resolve("secret"), "horse");
        try (RecordingServer server = new RecordingServer()) {
            Path file = Files.writeString(folder.resolve("plant.yaml"), """
                    sources:
                      main: {mqtt: 'mqtt://127.0.0.1:%1$d', server: chirpstack}
                    sinks:
                      history: {influxdb: '%2$s', database: plant}
                      db: {postgresql: 'postgresql://u:${file:secret}@127.0.0.1:%1$d/plant'}
                    alerts:
                      channels:
                        ops: {webhook: 'http://127.0.0.1:%1$d/${file:secret}'}
                    """.formatted(closed, server.url()));

            CommandRun run = CommandRun.of("serve", "--config", file, "--check", "--connect");

            assertThat(run.out().lines())
                    .containsExactly(
                            "The configuration is valid.",
                            "failed     source main: mqtt://127.0.0.1:" + closed
                                    + " cannot be reached: Connection refused",
                            "ok         sink history: " + server.url(),
                            "failed     sink db: postgresql://127.0.0.1:" + closed
                                    + "/plant cannot be reached: Connection refused",
                            "failed     sink alerts/ops: http://127.0.0.1:" + closed
                                    + " cannot be reached: Connection refused");
            assertThat(run.err()).contains("3 of 4 connections failed");
            assertThat(run.exitCode()).isEqualTo(1);
        }
    }
}
