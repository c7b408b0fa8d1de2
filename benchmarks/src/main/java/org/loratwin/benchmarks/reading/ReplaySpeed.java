package org.loratwin.benchmarks.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.loratwin.app.Loratwin;
import org.loratwin.app.cli.Json;

/**
 * Times {@code replay --json} from start to exit, in a heap of 1 GiB, beside {@link Skipping} on the same file.
 *
 * <p>Arguments: the number of events (700000), "ordered" or "shuffled", and the number of runs (3).
 */
public final class ReplaySpeed {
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
            for (int run = 0; run < runs; run++) {
                double skipping = seconds(events, Skipping.class, file.toString());
                double replay = seconds(events, Loratwin.class, "replay", "--json", file.toString());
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

    private static double seconds(int events, Class<?> main, String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(args));
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byte[] output = process.getInputStream().readAllBytes();
        int exitCode = process.waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (exitCode != 0 || Json.MAPPER.readTree(output).path("received").asLong() != events) {
            throw new IllegalStateException(main.getSimpleName() + " did not count " + events + " events");
        }
        return seconds;
    }
}
