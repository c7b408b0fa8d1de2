package org.loratwin.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs that some tests need beside Java. */
public final class Programs {
    private Programs() {}

    /** Returns the program from the PATH, or from where Debian keeps servers. Without it the test is skipped, or fails in CI. */
    public static File require(String name) {
        Optional<File> found = Stream.concat(
                        Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator)),
                        postgresFolders())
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

    private static Stream<String> postgresFolders() {
        return Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Stream::of)
                .map(version -> version + "/bin");
    }
}
