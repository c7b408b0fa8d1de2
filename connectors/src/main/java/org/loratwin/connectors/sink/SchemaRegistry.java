package org.loratwin.connectors.sink;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpRequest;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.HttpEndpoint;

/** A server with the REST API of Confluent's Schema Registry. */
public record SchemaRegistry(HttpEndpoint server) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Registers an Avro schema, and returns its ID. For a schema that it has, the registry returns the same ID. */
    public int register(String subject, String schema) throws DeliveryException, InterruptedException {
        JsonNode id = call(server.request("/subjects/" + HttpEndpoint.encode(subject) + "/versions", "")
                        .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                        .POST(HttpRequest.BodyPublishers.ofString(
                                JSON.createObjectNode().put("schema", schema).toString())))
                .path("id");
        if (!id.isInt()) {
            throw notARegistry();
        }
        return id.asInt();
    }

    /** Asks for the subjects, which changes nothing. */
    public void check() throws DeliveryException, InterruptedException {
        if (!call(server.request("/subjects", "")).isArray()) {
            throw notARegistry();
        }
    }

    private JsonNode call(HttpRequest.Builder request) throws DeliveryException, InterruptedException {
        try {
            HttpEndpoint.Answer answer = server.send(request);
            if (!answer.ok()) {
                throw server.refusal(answer, DeliveryException.Scope.CONNECTION);
            }
            return JSON.readTree(answer.body());
        } catch (JsonProcessingException e) {
            throw notARegistry();
        } catch (DeliveryException e) {
            throw failure(e.reason());
        }
    }

    private DeliveryException notARegistry() {
        return failure("does not answer as one");
    }

    private DeliveryException failure(String reason) {
        return DeliveryException.forNow("needs the schema registry at " + server.address() + ", which " + reason, null);
    }
}
