package org.loratwin.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.connectors.envelope.LenientJson;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.connectors.source.DecodedMessage;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.SourceJournal;
import org.loratwin.connectors.source.UplinkWriter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the events that network servers post. The answer is 2xx only once Kafka has the event. */
final class Webhooks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Webhooks.class);
    private static final int STORE_SECONDS = 12;

    private final MessageDecoder decoder;
    private final MessageDecoder.Replies replies;
    private final UplinkWriter uplinkWriter;
    private final SourceJournal journal;
    private final ScheduledExecutorService heartbeat = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "loratwin-webhooks");
        thread.setDaemon(true);
        return thread;
    });

    Webhooks(MessageDecoder decoder, MessageDecoder.Replies replies, UplinkWriter uplinkWriter, SourceJournal journal) {
        this.decoder = decoder;
        this.replies = replies;
        this.uplinkWriter = uplinkWriter;
        this.journal = journal;
    }

    /** Events are told apart by content; the routes differ so that a reject shows who sent it. */
    Map<String, Handler> handlers(ServerFormats formats) {
        List<String> mapped = formats.names();
        Map<String, Handler> handlers = new LinkedHashMap<>();
        // Kerlink adds the message's type to the address that it is given.
        List.of("chirpstack", "tts", "helium", "kerlink/dataUp").forEach(name -> handlers.put(name, this::take));
        handlers.put("{server}", request -> {
            if (!mapped.contains(request.pathParam("server"))) {
                throw new NotFoundResponse("there is no such webhook; the servers are chirpstack, tts, helium, "
                        + String.join(", ", mapped));
            }
            take(request);
        });
        return handlers;
    }

    /** Notes that the routes are open. Servers post each event once, so the time before was blind. */
    @SuppressWarnings("FutureReturnValueIgnored") // Closing ends it.
    void opened() {
        journal.listen(System.currentTimeMillis(), false);
        heartbeat.scheduleWithFixedDelay(
                () -> journal.heartbeat(System.currentTimeMillis()),
                SourceJournal.HEARTBEAT_MS,
                SourceJournal.HEARTBEAT_MS,
                TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        heartbeat.shutdown();
        journal.heartbeat(System.currentTimeMillis());
    }

    private void take(Context request) throws IOException, InterruptedException {
        String source = request.path();
        byte[] body = request.bodyInputStream().readNBytes(EventLimits.MAX_BYTES + 1);
        if ("DestinationConfirmation".equals(request.header("x-amz-rules-engine-message-type"))) {
            JsonNode confirmation = LenientJson.parse(new String(body, UTF_8));
            LOG.warn(
                    "AWS asks to confirm this destination with the token {}",
                    TerminalText.printable(
                            confirmation == null
                                    ? ""
                                    : confirmation.path("confirmationToken").asText()));
            return;
        }
        String type = request.queryParam("event");
        long nowMs = System.currentTimeMillis();
        DecodedMessage message = decoder.decode(
                        source, body, type == null || type.isEmpty() ? null : type, nowMs, replies)
                .after(journal.spans(nowMs, false));
        try {
            message.sendTo(uplinkWriter).get(STORE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            journal.stop(nowMs - 1);
            request.header("Retry-After", "5");
            throw new ServiceUnavailableResponse(
                    e.getCause() == null ? "Kafka did not take the event in time" : Failures.describe(e.getCause()));
        }
        if (!message.uplinks().isEmpty()) {
            journal.listen(nowMs, false);
        } else if (!message.rejects().isEmpty()) {
            throw new HttpResponseException(
                    (body.length > EventLimits.MAX_BYTES ? HttpStatus.CONTENT_TOO_LARGE : HttpStatus.BAD_REQUEST)
                            .getCode(),
                    message.rejects().get(0).reason());
        }
        request.status(HttpStatus.NO_CONTENT);
    }
}
