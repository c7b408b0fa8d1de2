package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs that some tests need beside Java. */
final class Programs {
    private Programs() {}

    /** Returns the program from the PATH. Without it the test is skipped, or fails in CI. */
    static File require(String name) {
        Optional<File> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst();
        if (found.isEmpty()) {
            assertThat(System.getenv("CI")).as("CI needs %s", name).isNotEqualTo("true");
            System.err.println("SKIPPED: this test needs " + name + ", which is not installed");
        }
        assumeTrue(found.isPresent(), name + " is not installed");
        return found.get();
    }
}
