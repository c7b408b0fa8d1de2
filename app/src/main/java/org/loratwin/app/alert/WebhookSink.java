package org.loratwin.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.http.HttpRequest;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.HttpEndpoint;
import org.loratwin.connectors.client.Sink;

/** Posts each notice to a URL. */
public record WebhookSink(HttpEndpoint webhook, Function<AlertMessage, AlertBody> format)
        implements Sink<AlertMessage> {
    /** These are about the one notice. Any other failure can be mended, and the notices wait for that. */
    private static final Set<Integer> REFUSED_FOR_GOOD = Set.of(400, 413, 422);

    @Override
    public String address() {
        return webhook.address();
    }

    @Override
    public void write(List<AlertMessage> messages) throws DeliveryException, InterruptedException {
        for (AlertMessage message : messages) {
            AlertBody body = format.apply(message);
            HttpRequest.Builder request = webhook.request("", "")
                    .header(
                            "Idempotency-Key",
                            UUID.nameUUIDFromBytes((message.alert().id() + message.state()).getBytes(UTF_8))
                                    .toString())
                    .POST(HttpRequest.BodyPublishers.ofByteArray(body.text().getBytes(UTF_8)));
            body.headers().forEach(request::header);
            HttpEndpoint.Answer answer = send(request);
            if (!answer.ok()) {
                throw webhook.refusal(
                        answer,
                        REFUSED_FOR_GOOD.contains(answer.status())
                                ? DeliveryException.Scope.SOME_RECORDS
                                : DeliveryException.Scope.CONNECTION);
            }
        }
    }

    /** Shows only that the server is there: a webhook tells whether it takes a notice only by posting it. */
    @Override
    public void check() throws DeliveryException, InterruptedException {
        send(webhook.request("", "").method("HEAD", HttpRequest.BodyPublishers.noBody()));
    }

    private HttpEndpoint.Answer send(HttpRequest.Builder request) throws DeliveryException, InterruptedException {
        HttpEndpoint.Answer answer = webhook.send(request);
        DeliveryException mismatch = webhook.tlsRefusal(answer);
        if (mismatch != null) {
            throw mismatch;
        }
        return answer;
    }
}
