package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.Javalin;
import io.javalin.http.Handler;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.api.Access;
import org.loratwin.app.api.Route;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.twin.BadInputException;

class AccessGuardTest {
    private static final ServiceHost HOOKED = new ServiceHost() {
        @Override
        public Map<String, Handler> webhooks() {
            return Map.of("chirpstack", request -> request.status(204));
        }

        @Override
        public Map<String, Handler> probes() {
            return Map.of("ready", request -> request.result(Boolean.toString(WebServer.mayRead(request))));
        }
    };

    private static WebServer start(Tokens tokens) {
        return WebServer.start(new WebSettings("127.0.0.1", 0, tokens), ThreeDeviceSite.view(), HOOKED);
    }

    /** Returns the statuses of ingesting, reading and changing. */
    private static String statuses(WebServer server, String... headers) {
        Client client = new Client(server.port());
        return client.send("POST", "/ingest/chirpstack", "{}", headers).status() + " "
                + client.get("/api/summary", headers).status() + " "
                + client.send("PUT", "/api/pin?" + ThreeDeviceSite.CELL, "{\"redundancy\": 1}", headers)
                        .status();
    }

    private static String[] bearer(String token) {
        return token == null ? new String[0] : new String[] {"Authorization: Bearer " + token};
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # ingest, read, change, shown, statuses
             ,  ,  ,   , 204 200 202
            i, r, c,   , 401 401 401
            i, r, c, i , 204 401 401
            i, r, c, r , 401 200 401
            i, r, c, c , 401 200 202
            i, r, c, cc, 401 401 401
            i,  ,  ,   , 401 200 202
             ,  , c,   , 204 200 401
             , r,  , r , 204 200 403
            """)
    void eachTokenOpensItsOwnRoutes(String ingest, String read, String change, String shown, String statuses) {
        try (WebServer server = start(new Tokens(ingest, read, change))) {
            assertThat(statuses(server, bearer(shown))).isEqualTo(statuses);
        }
    }

    @Test
    void headIsAnsweredAsGetIsButWithoutABody() {
        ServiceHost down = new ServiceHost() {
            @Override
            public Map<String, Handler> probes() {
                return Map.of("ready", request -> request.status(503).result("down"));
            }
        };
        try (WebServer server = WebServer.start(
                new WebSettings("127.0.0.1", 0, new Tokens(null, "r", null)), ThreeDeviceSite.view(), down)) {
            Client client = new Client(server.port());

            assertThat(List.of(
                            client.send("HEAD", "/health/ready", ""),
                            client.send("HEAD", "/metrics", ""),
                            client.send("HEAD", "/api/summary", "", bearer("r")),
                            client.send("HEAD", "/api/device?id=none", "", bearer("r"))))
                    .allMatch(answer -> answer.body().isEmpty())
                    .extracting(Client.Answer::status)
                    .containsExactly(503, 401, 200, 404);
        }
    }

    /** The guard is set up as for every address, but put before a server that listens on loopback only. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            # ingest, read, change, shown, what is admitted
            i,  ,  ,  , OPEN
            i,  ,  , i, OPEN INGEST
             , r,  , r, OPEN READ
             ,  , c,  , OPEN
             ,  , c, c, OPEN READ CHANGE
            """)
    void beyondLoopbackWhatHasNoTokenIsOff(String ingest, String read, String change, String shown, String admitted) {
        AccessGuard guard = new AccessGuard(new WebSettings("0.0.0.0", 0, new Tokens(ingest, read, change)));
        Handler tell = request -> request.result(Stream.of(Access.values())
                .filter(access -> guard.admits(request, access))
                .map(Access::name)
                .collect(Collectors.joining(" ")));
        Javalin server = Javalin.create(config -> config.routes.get("/", tell)).start("127.0.0.1", 0);
        try {
            assertThat(new Client(server.port()).get("/", bearer(shown)).body()).isEqualTo(admitted);
        } finally {
            server.stop();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Host: localhost:8080                  | 204 200 202
            Host: [::1]:8080                      | 204 200 202
            Sec-Fetch-Site: same-origin           | 204 200 202
            Host: rebound.example:8080            | 403 403 403
            Host: localhost.rebound.example       | 403 403 403
            Host: 127.0.0.1.rebound.example       | 403 403 403
            Origin: https://other.example         | 403 403 403
            Origin: http://127.0.0.1:1            | 403 403 403
            Origin: null                          | 403 403 403
            Sec-Fetch-Site: cross-site            | 403 403 403
            Sec-Fetch-Site: same-site             | 403 403 403
            """)
    void onLoopbackOtherSitesAreRefused(String header, String statuses) {
        try (WebServer server = start(Tokens.NONE)) {
            assertThat(statuses(server, header)).isEqualTo(statuses);
        }
    }

    @Test
    void withoutATokenNothingButThePageAndItsDescriptionIsServed() {
        try (WebServer server = start(new Tokens("i", "r", "c"))) {
            Client client = new Client(server.port());
            assertThat(server.routes())
                    .filteredOn(route ->
                            client.send(route.method().name(), route.path(), "").status() != 401)
                    .extracting(Route::path)
                    .containsExactlyInAnyOrder("/api/openapi.json", "/health/ready");
            assertThat(client.get("/health/ready").body()).isEqualTo("false");
            assertThat(client.get("/health/ready", bearer("r")).body()).isEqualTo("true");
            assertThat(client.get("/").body()).contains("<title>loratwin</title>");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/main.js", "/lib/lit-html/lit-html.js", "/api/summary", "/api/device", "/nothing"})
    void everyAnswerCarriesThePolicy(String target) {
        try (WebServer server = start(Tokens.NONE)) {
            Map<String, String> headers = new Client(server.port()).get(target).headers();
            assertThat(headers.get("Content-Security-Policy"))
                    .contains("default-src 'none'", "frame-ancestors 'none'")
                    .doesNotContain("unsafe");
            assertThat(headers)
                    .containsEntry("X-Content-Type-Options", "nosniff")
                    .doesNotContainKey("Access-Control-Allow-Origin");
        }
    }

    @Test
    void unsafeOrImpossibleStartIsRefused() {
        assertThatThrownBy(() -> new WebSettings("0.0.0.0", 0, Tokens.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs a token");
        assertThatThrownBy(() -> new Tokens("same", "same", null)).hasMessageContaining("must differ");
        assertThatThrownBy(() -> new Tokens(null, "", null)).hasMessageContaining("not empty");
        try (WebServer first = start(Tokens.NONE)) {
            assertThatThrownBy(
                            () -> WebServer.start(WebSettings.loopback(first.port()), ThreeDeviceSite.view(), HOOKED))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("cannot listen on 127.0.0.1 port " + first.port());
        }
    }

    @Test
    void settingsNeverPrintAToken() {
        assertThat(new WebSettings("127.0.0.1", 0, new Tokens("hush-1", "hush-2", "hush-3")).toString())
                .doesNotContain("hush");
    }
}
