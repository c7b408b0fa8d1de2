package org.loratwin.app.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.twin.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns what a handler throws into a status and {@code {"error": cause}}. */
final class ErrorResponses {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorResponses.class);

    record Problem(String error) {}

    private ErrorResponses() {}

    static void install(RoutesConfig routes) {
        routes.exception(
                BadInputException.class,
                (e, request) -> answer(request, HttpStatus.BAD_REQUEST.getCode(), e.getMessage()));
        routes.exception(HttpResponseException.class, (e, request) -> answer(request, e.getStatus(), cause(e)));
        routes.exception(Exception.class, (e, request) -> {
            LOG.error("{} {} failed", request.method(), TerminalText.printable(request.path()), e);
            answer(request, HttpStatus.INTERNAL_SERVER_ERROR.getCode(), "the server failed; its log has the cause");
        });
    }

    private static @Nullable String cause(HttpResponseException e) {
        return e.getStatus() == HttpStatus.CONTENT_TOO_LARGE.getCode()
                        && HttpStatus.CONTENT_TOO_LARGE.getMessage().equals(e.getMessage())
                ? "a body may have 1 MiB at most"
                : e.getMessage();
    }

    private static void answer(Context request, int status, @Nullable String cause) {
        if (status == HttpStatus.UNAUTHORIZED.getCode()) {
            request.header("WWW-Authenticate", "Bearer realm=\"loratwin\"");
        }
        request.status(status).json(new Problem(Objects.requireNonNullElse(cause, "refused")));
    }
}
