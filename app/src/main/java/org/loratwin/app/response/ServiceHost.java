package org.loratwin.app.response;

import io.javalin.http.Handler;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.export.MeasurementArchive;

/** What the command that starts the server adds to it. */
public interface ServiceHost {
    /** Returns handlers by the name under which they answer {@code POST /ingest/NAME}, behind the ingest token. */
    default Map<String, Handler> webhooks() {
        return Map.of();
    }

    /** Returns handlers by the name under which they answer {@code GET /health/NAME}, which needs no token. */
    default Map<String, Handler> probes() {
        return Map.of();
    }

    /** Returns the sources as they are now. It is asked for every overview, so it must be quick. */
    default List<SourceState> sources() {
        return List.of();
    }

    /** Returns the sinks as they are now. It must be as quick. */
    default List<SinkState> sinks() {
        return List.of();
    }

    default MeasurementArchive measurements() {
        return (deviceId, sinceMs, out) -> {};
    }

    /** Returns the time by which devices are overdue: the wall clock, unless the plant is simulated. */
    default long nowMs() {
        return System.currentTimeMillis();
    }

    /** Returns a sentence to show above every view, such as the phase that a demo is in; or null. */
    default @Nullable String notice() {
        return null;
    }
}
