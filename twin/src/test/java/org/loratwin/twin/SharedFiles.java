package org.loratwin.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The folder of real recordings and reference values that lies beside a developer's checkout, but not in it. */
public final class SharedFiles {
    private SharedFiles() {}

    public static Path projectRoot() {
        return Path.of(System.getProperty("loratwin.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** Returns the file. Without it the test is skipped, or fails in CI. */
    public static Path require(String name) {
        Path file = projectRoot().resolveSibling("shared").resolve(name);
        if (!Files.exists(file)) {
            assertThat(System.getenv("CI")).as("CI needs %s", file).isNotEqualTo("true");
            System.err.println("SKIPPED: this test reads ../shared/" + name + ", which is absent");
        }
        assumeTrue(Files.exists(file), "../shared/" + name + " is absent");
        return file;
    }
}
