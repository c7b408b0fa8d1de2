package org.loratwin.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.config.Configuration;
import org.loratwin.connectors.mqtt.TestBroker;

/** The service on the tests' Kafka broker, and a client for it. */
record ServiceUnderTest(Server server, KafkaSettings kafka) implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    /** Returns a configuration with topics of its own, and these further lines. */
    static Path configure(Path folder, String yaml) throws IOException {
        return Files.writeString(
                folder.resolve("loratwin.yaml"),
                "listen: {port: 0}\ndata: data\nkafka: {bootstrap: '" + TestKafka.address() + "', prefix: "
                        + TestKafka.prefix() + ", partitions: 2}\n" + yaml);
    }

    static ServiceUnderTest start(Path file) {
        Configuration configuration =
                Configuration.read(file, Map.of("PASSWORD", TestBroker.PASSWORD, "TOKEN", "let-me-in"));
        return new ServiceUnderTest(Server.start(configuration), configuration.kafka());
    }

    HttpResponse<String> get(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(server.uri().resolve(path));
        return send(headers.length == 0 ? request : request.headers(headers));
    }

    HttpResponse<String> post(String path, byte[] body) {
        return send(
                HttpRequest.newBuilder(server.uri().resolve(path)).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    int post(String path, String body) {
        return post(path, body.getBytes(UTF_8)).statusCode();
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    void awaitHealth(int status) {
        await().atMost(PATIENCE).until(() -> get("/health/ready").statusCode() == status);
    }

    void awaitReceived(long frames) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .untilAsserted(
                        () -> assertThat(server.view().totals().received()).isEqualTo(frames));
    }

    @Override
    public void close() {
        server.close();
    }
}
