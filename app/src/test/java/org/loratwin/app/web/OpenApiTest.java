package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.javalin.http.Handler;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.loratwin.app.api.Api;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.twin.allocation.Limit;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.site.CellStatus;

/** Holds the OpenAPI document against the routes, their parameters, and what they really answer. */
class OpenApiTest {
    private static final Handler UNUSED = request -> request.status(204);
    private static final ServiceHost LIKE_SERVE = new ServiceHost() {
        @Override
        public Map<String, Handler> webhooks() {
            return Map.of(
                    "chirpstack",
                    UNUSED,
                    "tts",
                    UNUSED,
                    "helium",
                    UNUSED,
                    "kerlink/dataUp",
                    UNUSED,
                    "{server}",
                    UNUSED);
        }

        @Override
        public Map<String, Handler> probes() {
            return Map.of("live", UNUSED, "ready", UNUSED);
        }
    };

    private static WebServer server;
    private static JsonNode document;

    @BeforeAll
    static void start() {
        server = WebServer.start(WebSettings.loopback(0), ThreeDeviceSite.view(), LIKE_SERVE);
        document = new Client(server.port()).json("/api/openapi.json");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? document.requiredAt(node.get("$ref").asText().substring(1)) : node;
    }

    private static JsonNode operation(String method, String path) {
        return document.required("paths").required(path).required(method.toLowerCase(Locale.ROOT));
    }

    @Test
    void describesEveryRouteWithItsTokenAndNoOther() {
        List<String> described = new ArrayList<>();
        document.required("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    JsonNode security = (operation.has("security") ? operation : document).required("security");
                    described.add(method + " " + path.toLowerCase(Locale.ROOT) + " "
                            + (security.isEmpty()
                                    ? "open"
                                    : security.get(0).fieldNames().next()));
                }));
        assertThat(server.routes())
                .extracting(route ->
                        (route.method().name() + " " + route.path() + " " + route.access()).toLowerCase(Locale.ROOT))
                .containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void describesEveryParameterAndEachOfItsChoices() {
        for (Api.Operation route : Api.operations(ThreeDeviceSite.view(), LIKE_SERVE)) {
            List<JsonNode> described = operation(route.method().name(), route.path())
                    .path("parameters")
                    .valueStream()
                    .map(OpenApiTest::resolved)
                    .toList();
            assertThat(described)
                    .as(route.path())
                    .extracting(parameter -> parameter.required("name").asText())
                    .containsExactlyInAnyOrderElementsOf(route.parameters());
            for (JsonNode parameter : described) {
                String choices = parameter
                        .at("/schema/enum")
                        .valueStream()
                        .map(JsonNode::asText)
                        .collect(Collectors.joining(", "));
                if (!choices.isEmpty()) {
                    assertThat(new Client(server.port())
                                    .get(route.path() + "?"
                                            + parameter.get("name").asText() + "=x")
                                    .error())
                            .contains("one of " + choices + ", not");
                }
            }
        }
    }

    @Test
    void describesEveryConstant() {
        Map.<String, Stream<? extends Enum<?>>>of(
                        "Limit", Stream.of(Limit.values()),
                        "Cell/properties/state", Stream.of(CellStatus.Health.values()),
                        "Decision/properties/trigger",
                                Stream.of(Trigger.values()).filter(trigger -> trigger != Trigger.REVIEW),
                        "Setting/properties/phase",
                                Stream.of(RollOut.Phase.values()).filter(phase -> phase != RollOut.Phase.WITHDRAWN))
                .forEach((schema, constants) -> assertThat(document.at("/components/schemas/" + schema + "/enum"))
                        .extracting(JsonNode::asText)
                        .containsExactlyInAnyOrderElementsOf(
                                constants.map(TerminalText::label).toList()));
    }

    @Test
    void everyAnswerOfABusyNetworkFitsItsSchema() {
        MonitorView campus = SimulatedSites.shared();
        try (WebServer busy = WebServer.start(WebSettings.loopback(0), campus, campus)) {
            Stream.of(
                            Stream.of(
                                    "summary",
                                    "status",
                                    "overview",
                                    "activity",
                                    "causes",
                                    "gateways",
                                    "loss?size=200",
                                    "gateway?id=none",
                                    "devices?size=100",
                                    "decisions",
                                    "rejects",
                                    "warnings",
                                    "what-if?site=cold&sf=9&sensors=400",
                                    "devices?size=0",
                                    "device?id=none"),
                            campus.cells().stream()
                                    .map(cell -> "cell?site="
                                            + Client.escape(cell.cell().siteId()) + "&sf="
                                            + cell.cell().spreadingFactor()),
                            campus.devices().stream()
                                    .map(status ->
                                            "device?id=" + status.device().id()),
                            campus.decisions().stream().map(decision -> "decision?id=" + Client.escape(decision.id())))
                    .flatMap(targets -> targets)
                    .forEach(target -> assertFits(busy, "GET", "/api/" + target, ""));
        }
    }

    @Test
    void causesGatewaysAndLinksFitTheirSchemas() {
        SimulatedWorks works = SimulatedWorks.shared();
        try (WebServer busy = WebServer.start(WebSettings.loopback(0), works.view(), works.view())) {
            Stream.of(
                            "causes",
                            "gateways",
                            "gateway?id=" + SimulatedWorks.GATEWAY,
                            "loss?gateway=" + SimulatedWorks.GATEWAY,
                            "device-causes?id=" + works.cutOff().id())
                    .forEach(target -> assertFits(busy, "GET", "/api/" + target, ""));
        }
    }

    @Test
    void pinsAndTheirDecisionsFitTheirSchemas() {
        assertFits(server, "PUT", "/api/pin?" + ThreeDeviceSite.CELL, "{\"redundancy\": 1}");
        assertFits(server, "DELETE", "/api/pin?" + ThreeDeviceSite.CELL, "");
        assertFits(server, "GET", "/api/cell?" + ThreeDeviceSite.CELL, "");
    }

    /** The document allows for later fields; here, one that it does not describe is a fault. */
    private static void assertFits(WebServer to, String method, String target, String body) {
        Client.Answer answer = new Client(to.port()).send(method, target, body);
        JsonNode response = resolved(operation(method, target.split("\\?")[0])
                .required("responses")
                .required(Integer.toString(answer.status())));
        ObjectNode schema =
                response.requiredAt("/content/application~1json/schema").deepCopy();
        schema.set("components", document.required("components").deepCopy());
        schema.at("/components/schemas").forEach(part -> ((ObjectNode) part).put("additionalProperties", false));
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(schema)
                        .validate(answer.json()))
                .as(target)
                .isEmpty();
    }
}
