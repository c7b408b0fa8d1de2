package org.loratwin.app.web;

import static java.util.Objects.requireNonNull;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.json.JavalinJackson;
import io.javalin.util.JavalinException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.loratwin.app.api.Access;
import org.loratwin.app.api.Api;
import org.loratwin.app.api.MeasurementHandler;
import org.loratwin.app.api.Route;
import org.loratwin.app.cli.Json;
import org.loratwin.app.metrics.Metrics;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.twin.BadInputException;

/**
 * Serves the dashboard, its API, the metrics, and a command's webhooks and probes.
 *
 * <p>A handler may throw {@link BadInputException} for a 400, or Javalin's {@link HttpResponseException} for any other
 * status; both are answered as {@code {"error": cause}}. Reading a body of more than 1 MiB gives a 413.
 */
public final class WebServer implements AutoCloseable {
    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final long STOP_TIMEOUT_MS = 5000;
    private static final String GUARD = AccessGuard.class.getName();
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Referrer-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff");

    private final WebSettings settings;
    private final AccessGuard guard;
    private final List<Route> routes = new ArrayList<>();
    private final Javalin javalin;

    private WebServer(WebSettings settings, NetworkView view, ServiceHost service) {
        this.settings = settings;
        guard = new AccessGuard(settings);
        Api.operations(view, service).forEach(operation -> routes.add(operation.route()));
        routes.add(new MeasurementHandler(view, service).download());
        routes.add(new Route(
                HandlerType.GET,
                "/metrics",
                Access.READ,
                request -> request.contentType(Metrics.CONTENT_TYPE).result(Metrics.scrape(view, service))));
        service.webhooks()
                .forEach((name, handler) ->
                        routes.add(new Route(HandlerType.POST, "/ingest/" + name, Access.INGEST, handler)));
        service.probes()
                .forEach((name, handler) ->
                        routes.add(new Route(HandlerType.GET, "/health/" + name, Access.OPEN, handler)));
        javalin = Javalin.create(this::configure);
    }

    /** Starts to listen. An address that is taken or not this machine's is bad input. */
    public static WebServer start(WebSettings settings, NetworkView view, ServiceHost service) {
        WebServer server = new WebServer(settings, view, service);
        try {
            server.javalin.start(settings.address().getHostAddress(), settings.port());
        } catch (JavalinException e) {
            server.close();
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new BadInputException(
                    "cannot listen on " + settings.host() + " port " + settings.port() + ": " + cause.getMessage(), e);
        }
        return server;
    }

    /** Returns whether a probe's caller may read, and so may be told names and reasons. */
    public static boolean mayRead(Context request) {
        return requireNonNull(request.<AccessGuard>attribute(GUARD)).admits(request, Access.READ);
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.maxRequestSize = MAX_BODY_BYTES;
        config.http.prefer405over404 = true;
        config.jetty.modifyServer(jetty -> jetty.setStopTimeout(STOP_TIMEOUT_MS));
        config.jsonMapper(new JavalinJackson(Json.MAPPER, false));
        config.routes.before(request -> HEADERS.forEach(request::header));
        ErrorResponses.install(config.routes);
        DashboardFiles.install(config);
        for (Route route : routes) {
            Handler guarded = request -> {
                request.attribute(GUARD, guard);
                request.header("Cache-Control", "no-store");
                guard.admit(request, route.access());
                route.handler().handle(request);
            };
            config.routes.addHttpHandler(route.method(), route.path(), guarded);
            if (route.method().equals(HandlerType.GET)) {
                // Javalin would answer any HEAD with 200, also where GET is refused or the service is not ready.
                config.routes.addHttpHandler(HandlerType.HEAD, route.path(), guarded);
            }
        }
    }

    List<Route> routes() {
        return List.copyOf(routes);
    }

    /** Returns the port that was bound. */
    public int port() {
        return javalin.port();
    }

    /** Returns the dashboard's address, such as {@code http://127.0.0.1:8080/}. */
    public URI uri() {
        String host = settings.address().isAnyLocalAddress() ? "localhost" : settings.host();
        boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
        return URI.create("http://" + (bareIpv6 ? "[" + host + "]" : host) + ":" + port() + "/");
    }

    /** Stops, after the requests under way have been answered. */
    @Override
    public void close() {
        javalin.stop();
    }
}
