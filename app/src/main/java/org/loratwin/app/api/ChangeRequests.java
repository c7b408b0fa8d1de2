package org.loratwin.app.api;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Answers a request that changes something. The change follows once a topology has read it from Kafka. */
final class ChangeRequests {
    private static final int KAFKA_WAIT_SECONDS = 15;

    private ChangeRequests() {}

    /** Sets the status 202 once Kafka has the change, or answers 503. */
    static void accept(CompletableFuture<Void> stored, Context request) {
        try {
            stored.get(KAFKA_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new ServiceUnavailableResponse("Kafka has not taken the change; try again");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceUnavailableResponse("the service is stopping");
        }
        request.status(HttpStatus.ACCEPTED);
    }
}
