package org.loratwin.app.serve;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.SinkState;
import org.loratwin.app.response.SourceState;
import org.loratwin.app.web.WebServer;

/** Answers whether the process lives, and whether it counts all that it was told to. */
final class HealthProbes {
    private final NetworkView view;
    private final Supplier<List<SourceState>> sources;
    private final Supplier<List<SinkState>> sinks;
    private final BooleanSupplier alive;

    /** A sink that is down loses nothing, so it is shown, and the instance stays ready. */
    record Readiness(boolean ready, @Nullable String problem, List<SourceState> sources, List<SinkState> sinks) {}

    HealthProbes(
            NetworkView view,
            Supplier<List<SourceState>> sources,
            Supplier<List<SinkState>> sinks,
            BooleanSupplier alive) {
        this.view = view;
        this.alive = alive;
        this.sources = sources;
        this.sinks = sinks;
    }

    Map<String, Handler> handlers() {
        return Map.of("live", this::live, "ready", this::ready);
    }

    private void live(Context request) {
        boolean live = alive.getAsBoolean();
        request.status(live ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE).json(Map.of("live", live));
    }

    private void ready(Context request) {
        List<SourceState> states = sources.get();
        String problem = Optional.ofNullable(view.activity().problem())
                .or(() -> states.stream()
                        .filter(source -> !source.up())
                        .findFirst()
                        .map(source -> "source " + source.name() + " is down: " + source.reason()))
                .orElse(null);
        request.status(problem == null ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .json(
                        WebServer.mayRead(request)
                                ? new Readiness(problem == null, problem, states, sinks.get())
                                : Map.of("ready", problem == null));
    }
}
