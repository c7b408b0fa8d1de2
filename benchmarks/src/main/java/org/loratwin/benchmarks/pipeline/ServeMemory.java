package org.loratwin.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.loratwin.app.cli.Json;

/**
 * The peak resident memory of {@code serve} with its embedded broker, while a day of 1,000 devices arrives by webhook and
 * the dashboard is open. Arguments: the built checkouts to compare.
 */
public final class ServeMemory {
    private static final String PLANT =
            "--sensors 1000 --sf 7 --period 600s --jitter 5s --overhead 13 --measurement-bytes 4 --runs 1 --seed 1 --duration 24h";
    private static final int POSTS_AT_ONCE = 16;
    private static final int POSTS_PER_LOOK = 2000;
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private ServeMemory() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.make()) {
            Path file = scratch.folder().resolve("events.ndjson");
            Launcher.OWN.record(PLANT, file);
            List<String> events = Files.readAllLines(file);
            for (int i = 0; i < args.length; i++) {
                Process serve = new Launcher(Path.of(args[i]))
                        .start("serve", "--port", 0, "--data", scratch.folder().resolve("data" + i));
                try {
                    URI uri = URI.create(serve.inputReader(UTF_8).readLine().replace("Dashboard: ", ""));
                    post(events, uri);
                    while (Json.MAPPER
                                    .readTree(get(uri.resolve("api/summary")))
                                    .path("received")
                                    .asLong()
                            < events.size()) {
                        Thread.sleep(500);
                    }
                    System.out.printf(
                            "%s: %,d MiB after %,d uplinks%n",
                            args[i], Footprint.peakResidentMib(serve.toHandle()), events.size());
                } finally {
                    serve.destroy();
                    serve.waitFor();
                }
            }
        }
    }

    private static void post(List<String> events, URI uri) throws IOException, InterruptedException {
        Deque<CompletableFuture<HttpResponse<Void>>> open = new ArrayDeque<>();
        for (int i = 0; i < events.size() || !open.isEmpty(); i++) {
            if (i < events.size()) {
                open.add(HTTP.sendAsync(
                        HttpRequest.newBuilder(uri.resolve("ingest/chirpstack?event=up"))
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(events.get(i)))
                                .build(),
                        HttpResponse.BodyHandlers.discarding()));
            }
            if ((i >= events.size() || open.size() >= POSTS_AT_ONCE)
                    && open.remove().join().statusCode() / 100 != 2) {
                throw new IOException("an event was refused");
            }
            if (i % POSTS_PER_LOOK == 0) {
                for (String route : List.of("api/overview", "api/devices", "api/causes", "metrics")) {
                    get(uri.resolve(route));
                }
            }
        }
    }

    private static String get(URI uri) throws IOException, InterruptedException {
        return HTTP.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
