package org.loratwin.app.serve;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.loratwin.app.cli.Failures;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.source.DecodedMessage;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.UplinkWriter;
import org.loratwin.twin.frame.Reject;

/** Takes the events that network servers post. The answer is 2xx only once Kafka has the event. */
final class Webhooks {
    private static final int STORE_SECONDS = 12;

    private final MessageDecoder decoder;
    private final MessageDecoder.Replies replies;
    private final UplinkWriter uplinkWriter;

    Webhooks(MessageDecoder decoder, MessageDecoder.Replies replies, UplinkWriter uplinkWriter) {
        this.decoder = decoder;
        this.replies = replies;
        this.uplinkWriter = uplinkWriter;
    }

    /** Events are told apart by content; the routes differ so that a reject shows who sent it. */
    Map<String, Handler> handlers() {
        return Map.of("chirpstack", this::take, "tts", this::take, "helium", this::take);
    }

    private void take(Context request) throws IOException, InterruptedException {
        String source = request.path();
        byte[] body = request.bodyInputStream().readNBytes(EventLimits.MAX_BYTES + 1);
        String type = request.queryParam("event");
        DecodedMessage message = decoder.decode(
                source, body, type == null || type.isEmpty() ? null : type, System.currentTimeMillis(), replies);
        try {
            message.sendTo(uplinkWriter).get(STORE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            request.header("Retry-After", "5");
            throw new ServiceUnavailableResponse(
                    e.getCause() == null ? "Kafka did not take the event in time" : Failures.describe(e.getCause()));
        }
        Reject reject = message.reject();
        if (reject != null) {
            throw new HttpResponseException(
                    (body.length > EventLimits.MAX_BYTES ? HttpStatus.CONTENT_TOO_LARGE : HttpStatus.BAD_REQUEST)
                            .getCode(),
                    reject.reason());
        }
        request.status(HttpStatus.NO_CONTENT);
    }
}
