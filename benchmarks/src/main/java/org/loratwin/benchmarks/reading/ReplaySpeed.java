package org.loratwin.benchmarks.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.loratwin.app.cli.Json;

/**
 * Times {@code replay --json} from start to exit, in a heap of 1 GiB, beside {@link Skipping} on the same file.
 *
 * <p>Arguments: the number of events (700000), "ordered" or "shuffled", and the number of runs (3).
 */
public final class ReplaySpeed {
    private static final String JAVA_HOME = System.getProperty("java.home");
    private static final String CLASSPATH = System.getProperty("java.class.path");
    private static final String LAUNCHER = System.getProperty("loratwin.root", ".") + "/loratwin";

    private ReplaySpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int events = args.length > 0 ? Integer.parseInt(args[0]) : 700_000;
        boolean shuffled = args.length > 1 && args[1].equals("shuffled");
        int runs = args.length > 2 ? Integer.parseInt(args[2]) : 3;
        Path file = Files.createTempFile("loratwin-events", ".ndjson");
        try {
            EventWriter.write(file, events, shuffled);
            System.out.printf(
                    Locale.ROOT,
                    "%,d events, %s, %,d MB%n",
                    events,
                    shuffled ? "shuffled" : "in time order",
                    Files.size(file) / 1_000_000);
            // The first run may have to build the launcher's libraries.
            replaySeconds(events, file);
            for (int run = 0; run < runs; run++) {
                double skipping = seconds(
                        events,
                        JAVA_HOME + "/bin/java",
                        "-XX:+UseParallelGC",
                        "-cp",
                        CLASSPATH,
                        Skipping.class.getName(),
                        file.toString());
                double replay = replaySeconds(events, file);
                System.out.printf(
                        Locale.ROOT,
                        "replay %6.2f s %,9.0f events/s    Jackson skipping %6.2f s %,9.0f events/s%n",
                        replay,
                        events / replay,
                        skipping,
                        events / skipping);
            }
        } finally {
            Files.delete(file);
        }
    }

    static double replaySeconds(int events, Path file) throws IOException, InterruptedException {
        return seconds(events, "sh", LAUNCHER, "replay", "--json", file.toString());
    }

    private static double seconds(int events, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(Map.of("JAVA_HOME", JAVA_HOME, "LORATWIN_OPTS", "-Xmx1g"));
        long start = System.nanoTime();
        Process process = builder.start();
        byte[] output = process.getInputStream().readAllBytes();
        int exitCode = process.waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (exitCode != 0 || Json.MAPPER.readTree(output).path("received").asLong() != events) {
            throw new IllegalStateException(String.join(" ", command) + " did not count " + events + " events");
        }
        return seconds;
    }
}
