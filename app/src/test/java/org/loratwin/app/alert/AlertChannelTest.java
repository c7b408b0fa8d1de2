package org.loratwin.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.app.cli.Json;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.sink.RecordingServer;
import org.loratwin.app.sink.RecordingServer.Reply;
import org.loratwin.app.sink.RecordingServer.Request;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;
import org.loratwin.twin.alert.Alert;
import org.loratwin.twin.alert.AlertKind;

/** What a webhook is sent for a sensor whose name would be markup, a mention and a second line. */
class AlertChannelTest {
    private static final String TITLE = "Sensor <!channel> *Kühl* \"1\" x is silent";
    private static final String LINK = "https://example.org/twin/#/device?id=a%26b%20c";
    private static final List<AlertMessage> NOTICE = List.of(AlertMessage.of(
            new Alert(
                    AlertKind.DEVICE_SILENT,
                    "a&b c",
                    "x",
                    true,
                    TITLE.replace(" x", "\r\nx"),
                    "Check it.",
                    1000,
                    2000,
                    2000,
                    List.of()),
            URI.create("https://example.org/twin")));

    @TempDir
    Path folder;

    private RecordingServer webhook;

    @BeforeEach
    void start() throws IOException {
        webhook = new RecordingServer();
    }

    @AfterEach
    void stop() {
        webhook.close();
    }

    private Sink<AlertMessage> channel(String keys) throws IOException {
        Path file = Files.writeString(
                folder.resolve("alerts.yaml"), "alerts: {channels: {ops: {webhook: '${URL}', " + keys + "}}}");
        return Configuration.read(file, Map.of("URL", webhook.url() + "/services/T0/s3cret-path?sig=s3cret-query"))
                .alerts()
                .channels()
                .get(0)
                .factory()
                .get();
    }

    private Request posted(String keys) throws Exception {
        channel(keys).write(NOTICE);
        return webhook.requests.get(webhook.requests.size() - 1);
    }

    @Test
    void jsonHasEveryFieldAndSlacksText() throws Exception {
        Request request = posted("");
        JsonNode json = Json.MAPPER.readTree(request.body());

        assertThat(request.target()).isEqualTo("/services/T0/s3cret-path?sig=s3cret-query");
        assertThat(List.of("id", "state", "kind", "title", "link", "since"))
                .map(field -> json.get(field).asText())
                .containsExactly(
                        "device-silent/a&b c/2000", "raised", "device-silent", TITLE, LINK, "1970-01-01T00:00:01Z");
        assertThat(json.get("text"))
                .isEqualTo(Json.MAPPER.readTree(posted("format: slack").body()).get("text"));
        assertThat(json.get("text").asText())
                .isEqualTo("Sensor &lt;!channel&gt; *Kühl* \"1\" x is silent\nCheck it.\n" + LINK);
    }

    @Test
    void teamsGetsAnAdaptiveCardOfPlainText() throws Exception {
        JsonNode card = Json.MAPPER.readTree(posted("format: teams").body()).at("/attachments/0/content");

        assertThat(card.findValuesAsText("type"))
                .contains("AdaptiveCard", "TextRun")
                .doesNotContain("TextBlock");
        assertThat(card.findValuesAsText("text")).containsExactly(TITLE, "Check it.");
        assertThat(card.at("/actions/0/url").asText()).isEqualTo(LINK);
    }

    @Test
    void ntfyGetsItsHeaders() throws Exception {
        Request request = posted("format: ntfy");

        assertThat(request.body()).isEqualTo("Check it.");
        assertThat(request.headers().getFirst("Click")).isEqualTo(LINK);
        assertThat(new String(
                        Base64.getDecoder()
                                .decode(request.headers().getFirst("Title").split("\\?", -1)[3]),
                        UTF_8))
                .isEqualTo(TITLE);
    }

    @Test
    void aTemplateEscapesForItsContentType() throws Exception {
        assertThat(Json.MAPPER
                        .readTree(posted("template: '{\"say\": \"{{#open}}! {{/open}}{{title}}\"}'")
                                .body())
                        .get("say")
                        .asText())
                .isEqualTo("! " + TITLE);
        assertThat(posted("template: 'id={{subjectId}}', content-type: application/x-www-form-urlencoded")
                        .body())
                .isEqualTo("id=a%26b%20c");
        assertThat(posted("template: '{{title}}', content-type: text/plain").body())
                .isEqualTo(TITLE);
    }

    @ParameterizedTest
    @CsvSource({"422, SOME_RECORDS", "404, CONNECTION", "429, CONNECTION", "503, CONNECTION"})
    void aRefusalShowsNoPartOfTheUrlThatMayBeSecret(int status, DeliveryException.Scope scope) throws IOException {
        webhook.replies = request -> new Reply(status, "Cannot POST " + request.target());
        Sink<AlertMessage> channel = channel("");

        assertThatThrownBy(() -> channel.write(NOTICE))
                .hasMessageContaining("answers " + status + ": Cannot POST")
                .hasMessageNotContaining("s3cret")
                .matches(failure -> ((DeliveryException) failure).scope() == scope);
        assertThat(channel.address()).isEqualTo(webhook.url());
    }

    @ParameterizedTest
    @CsvSource({"hooks.slack.com, SLACK", "prod-1.westus.logic.azure.com, TEAMS", "ntfy.sh, NTFY", "example.org, JSON"})
    void aKnownHostGetsItsFormat(String host, AlertFormat format) {
        assertThat(AlertFormat.ofHost(host)).isEqualTo(format);
    }
}
