package org.loratwin.benchmarks.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.loratwin.app.cli.Json;

/** Runs a checkout's {@code ./loratwin} as a user does, with its options for the JVM. */
record Launcher(Path checkout) {
    static final Launcher OWN = new Launcher(Path.of(System.getProperty("loratwin.root")));

    Process start(Object... args) throws IOException {
        List<String> command = Stream.concat(Stream.of(checkout.resolve("loratwin")), Stream.of(args))
                .map(Object::toString)
                .toList();
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().remove("LORATWIN_OPTS");
        return builder.start();
    }

    /** Waits for a command's end, and returns the JSON that it printed. */
    JsonNode run(Object... args) throws IOException, InterruptedException {
        Process process = start(args);
        byte[] out = process.getInputStream().readAllBytes();
        if (process.waitFor() != 0) {
            throw new IOException("loratwin " + args[0] + " failed");
        }
        return Json.MAPPER.readTree(out);
    }

    /** Writes the ChirpStack events of the plant that those flags of {@code simulate} describe. */
    void record(String plant, Path events) throws IOException, InterruptedException {
        run(Stream.concat(Stream.of("simulate", "--json", "--record", events), Stream.of(plant.split(" ")))
                .toArray());
    }
}
