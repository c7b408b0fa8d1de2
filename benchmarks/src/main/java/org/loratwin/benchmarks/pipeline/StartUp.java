package org.loratwin.benchmarks.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** {@code ingest} of one event into a new data folder, from start to exit. Arguments: the built checkouts to compare. */
public final class StartUp {
    private static final int TURNS = 5;

    private StartUp() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.make()) {
            Path event = scratch.folder().resolve("one.ndjson");
            Launcher.OWN.record("--sensors 1 --period 60s --duration 5m --runs 1 --seed 1", event);
            Files.write(event, Files.readAllLines(event).subList(0, 1));
            double[][] seconds = new double[args.length][TURNS];
            for (int turn = 0; turn < TURNS; turn++) {
                for (int i = 0; i < args.length; i++) {
                    long startNs = System.nanoTime();
                    new Launcher(Path.of(args[i]))
                            .run(
                                    "ingest",
                                    event,
                                    "--json",
                                    "--data",
                                    scratch.folder().resolve(turn + "-" + i));
                    seconds[i][turn] = (System.nanoTime() - startNs) / 1e9;
                }
            }
            for (int i = 0; i < args.length; i++) {
                Arrays.sort(seconds[i]);
                System.out.printf(
                        "%s: %.2f s (%.2f to %.2f)%n",
                        args[i], seconds[i][TURNS / 2], seconds[i][0], seconds[i][TURNS - 1]);
            }
        }
    }
}
