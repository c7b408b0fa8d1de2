package org.loratwin.app.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.Loratwin;
import org.loratwin.twin.SharedFiles;

/** Runs the installed script against a Java that only prints its arguments. */
class LauncherTest {
    @TempDir
    Path folder;

    private Path javaHome(String version) throws IOException {
        Path home = folder.resolve("java " + version);
        Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        return home;
    }

    private CommandRun launch(Path javaHome, String options, String... args) throws Exception {
        Path script = Files.createDirectories(folder.resolve("a home/bin")).resolve("loratwin");
        Files.copy(SharedFiles.projectRoot().resolve("app/src/main/bin/loratwin"), script);
        Path link = Files.createSymbolicLink(folder.resolve("link"), script);
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of("sh", link.toString()), Stream.of(args)).toList());
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().putAll(Map.of("JAVA_HOME", javaHome.toString(), "LORATWIN_OPTS", options));
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new CommandRun(
                process.waitFor(), out, new String(process.getErrorStream().readAllBytes(), UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"17.0.15", "25", "21-ea"})
    void itFindsItsLibrariesThroughALinkAndPassesArgumentsWhole(String version) throws Exception {
        assertThat(launch(javaHome(version), "", "replay", "two words", "*")
                        .out()
                        .lines())
                .contains(folder.toRealPath() + "/a home/bin/../lib/*")
                .endsWith(Loratwin.class.getName(), "replay", "two words", "*");
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402, is Java 8", "11.0.22, is Java 11"})
    void anOldJavaIsRefused(String version, String words) throws Exception {
        CommandRun run = launch(javaHome(version), "");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("needs Java 17 or later", words);
    }

    @Test
    void aMissingJavaIsNamed() throws Exception {
        assertThat(launch(folder.resolve("none"), "").err()).contains("found no", "none/bin/java");
    }

    @Test
    void theUsersCollectorReplacesOurs() throws Exception {
        assertThat(launch(javaHome("17"), "-Xmx1g -XX:+UseG1GC").out().lines())
                .contains("-Xmx1g")
                .filteredOn(option -> option.endsWith("GC"))
                .containsExactly("-XX:+UseG1GC");
    }

    @ParameterizedTest
    @CsvSource({"'', true", "-Xmx1g, false"})
    void theServiceKeepsItsHeapSmallUnlessItIsGivenALimit(String options, boolean small) throws Exception {
        assertThat(launch(javaHome("17"), options, "serve").out().contains("-XX:MaxHeapFreeRatio="))
                .isEqualTo(small);
    }
}
