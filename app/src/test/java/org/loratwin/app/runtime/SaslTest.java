package org.loratwin.app.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cluster.EmbeddedBroker;

/** Client settings reach every client, on a broker that lets nobody in without them. */
@Timeout(120)
class SaslTest {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    private Path folder;

    private Path properties(String password) throws IOException {
        return Files.writeString(
                folder.resolve(password + ".properties"),
                "\uFEFFsecurity.protocol=SASL_PLAINTEXT\r\nsasl.mechanism=PLAIN\r\nsasl.jaas.config=" + LOGIN
                        + "username=\"twin\" password=\"" + password + "\";\r\n");
    }

    @Test
    void ingestsWithTheRightPasswordAndNamesTheCauseWithAWrongOne() throws IOException {
        Map<String, String> sasl = Map.of(
                "listener.security.protocol.map", "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name", "PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.plaintext.plain.sasl.jaas.config",
                        LOGIN + "username=\"twin\" password=\"right-one\" user_twin=\"right-one\";");
        Path recording = Files.writeString(
                folder.resolve("frames.csv"),
                "device,time,counter\na,2024-05-01T10:00:00Z,1\na,2024-05-01T10:30:00Z,4\n");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("logs"), 0, sasl)) {
            Function<Path, CommandRun> ingest = properties -> CommandRun.of(
                    "ingest",
                    recording,
                    "--json",
                    "--partitions",
                    1,
                    "--data",
                    folder.resolve("data"),
                    "--kafka",
                    broker.address(),
                    "--kafka-properties",
                    properties);

            CommandRun refused = ingest.apply(properties("wrong-one"));
            assertThat(refused.exitCode()).isEqualTo(1);
            assertThat(refused.err()).contains("refuses our credentials").doesNotContain("wrong-one");
            assertThat(ingest.apply(properties("right-one"))
                            .json()
                            .get("expected")
                            .asLong())
                    .isEqualTo(4);
        }
    }
}
