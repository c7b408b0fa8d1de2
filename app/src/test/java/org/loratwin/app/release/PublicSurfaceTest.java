package org.loratwin.app.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.Loratwin;
import org.loratwin.app.config.Configuration;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The release's flags, JSON fields and configuration keys. {@link UpgradeTest} has its routes, metrics and topics. */
class PublicSurfaceTest {
    private static final Map<String, String> SECRETS =
            Map.of("INGEST", "a", "READ", "b", "CHANGE", "c", "PASSWORD", "d");

    @TempDir
    private static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        Release.unpack(folder);
    }

    @Test
    void everyFlagIsStillThereAndTakesAValueIfItDid() {
        Map<String, CommandLine> commands = Loratwin.parser().getSubcommands();

        assertThat(Release.lines("flags.txt")).isNotEmpty().allSatisfy(line -> {
            String[] words = line.split("[ =]");
            OptionSpec option = commands.get(words[0]).getCommandSpec().findOption(words[1]);
            assertThat(option).as(line).isNotNull();
            if (words[1].startsWith("--")) {
                assertThat(
                                line.endsWith("=")
                                        ? option.arity().max() > 0
                                        : option.arity().min() == 0)
                        .as(line)
                        .isTrue();
            }
        });
    }

    static List<String> commands() {
        return Release.lines("commands.txt");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void jsonKeepsItsFields(String line) {
        CommandRun run = CommandRun.of(Stream.of(line.split(" "))
                .skip(1)
                .map(word -> word.equals("EVENTS") ? folder.resolve("recorded.ndjson") : word)
                .toArray());

        Release.assertKeepsShape(line.split(" ")[0], run.json().toString());
    }

    @Test
    void everyConfigurationKeyIsStillTaken() throws IOException {
        Path file = Files.write(folder.resolve("all-keys.yaml"), Release.lines("all-keys.yaml"));

        assertThat(Configuration.read(file, SECRETS)
                        .policies()
                        .of("id", "Boiler house")
                        .target())
                .isEqualTo(0.001);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ca-file: absent.pem", "certificate-file: absent.pem, key-file: absent.pem"})
    void theKeysOfTlsFilesAreStillRead(String keys) throws IOException {
        Path file = Files.writeString(
                folder.resolve("tls.yaml"),
                "sources: {a: {mqtt: 'mqtts://127.0.0.1', server: chirpstack, " + keys + "}}");

        assertThatThrownBy(() -> Configuration.read(file, Map.of()))
                .hasMessageContaining("absent.pem")
                .hasMessageNotContaining("unknown key");
    }
}
