package org.loratwin.app.sink;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.loratwin.app.Programs;
import org.loratwin.app.cli.Json;
import org.loratwin.connectors.client.HttpEndpoint;
import org.loratwin.connectors.mqtt.TestBroker;

/** InfluxDB 1, with a password and the database "plant". */
public final class InfluxServer extends LocalServer {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private InfluxServer() throws IOException {}

    public static InfluxServer started() throws IOException {
        Programs.require("influxd");
        InfluxServer server = new InfluxServer();
        Files.writeString(server.folder.resolve("influxdb.conf"), """
                reporting-disabled = true
                reporting-enabled = false
                bind-address = "127.0.0.1:%d"
                [meta]
                dir = "meta"
                [data]
                dir = "data"
                wal-dir = "wal"
                [monitor]
                store-enabled = false
                [http]
                bind-address = "127.0.0.1:%d"
                auth-enabled = true
                log-enabled = false
                """.formatted(TestBroker.freePort(), server.port));
        server.start();
        server.query("CREATE USER " + USER + " WITH PASSWORD '" + PASSWORD + "' WITH ALL PRIVILEGES");
        server.query("CREATE DATABASE plant");
        return server;
    }

    @Override
    List<String> command() {
        return List.of(Programs.require("influxd").getPath(), "run", "-config", "influxdb.conf");
    }

    @Override
    Callable<Boolean> answering() {
        return () -> send(request("/ping")).statusCode() == 204;
    }

    /** Returns the keys of a sink, for a configuration whose environment has PASSWORD. */
    public String keys() {
        return "influxdb: 'http://127.0.0.1:" + port + "', database: plant, username: " + USER
                + ", password: '${PASSWORD}'";
    }

    private HttpRequest.Builder request(String target) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + target))
                .header("Authorization", HttpEndpoint.basic(USER, PASSWORD));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** Runs a statement, and returns its rows with | between the columns. The first is the time in milliseconds. */
    public List<String> query(String influxQl) throws IOException {
        String body = send(request("/query?db=plant&epoch=ms&q=" + HttpEndpoint.encode(influxQl))
                        .POST(HttpRequest.BodyPublishers.noBody()))
                .body();
        JsonNode answer = Json.MAPPER.readTree(body);
        if (answer.findValue("error") != null) {
            throw new IOException(body);
        }
        return answer.at("/results/0/series/0/values")
                .valueStream()
                .map(row -> row.valueStream().map(JsonNode::asText).collect(Collectors.joining("|")))
                .toList();
    }
}
