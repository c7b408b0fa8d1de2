package org.loratwin.app.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.loratwin.app.Loratwin;
import org.loratwin.app.cli.Json;
import org.loratwin.connectors.mqtt.TestBroker;

/** One {@code serve} process, as its users reach it. */
final class Instance implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final ChildProcess process;
    final Path data;
    private final int port = TestBroker.freePort();

    Instance(Path folder, String name, Path configuration) throws IOException {
        data = folder.resolve(name);
        process = new ChildProcess(
                        folder.resolve(name + ".log"),
                        Loratwin.class,
                        "serve",
                        "--config",
                        configuration,
                        "--data",
                        data,
                        "--port",
                        port)
                .start();
    }

    /** Returns null if it does not answer with 2xx. */
    String call(String method, String path, String body) {
        try {
            HttpResponse<String> response = send(method, path, body);
            return response.statusCode() / 100 == 2 ? response.body() : null;
        } catch (IOException e) {
            return null;
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }

    HttpResponse<String> send(String method, String path, String body) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .header("Content-Type", "application/json")
                        .timeout(Duration.ofSeconds(20))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    boolean ready() {
        return call("GET", "/health/ready", "") != null;
    }

    JsonNode summary() throws IOException {
        return Json.MAPPER.readTree(Objects.requireNonNullElse(call("GET", "/api/summary", ""), "{}"));
    }

    @Override
    public void close() {
        process.close();
    }
}
