package org.loratwin.app.serve;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.alert.AlertEvaluator;
import org.loratwin.app.alert.AlertSettings;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.SinkState;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.app.sink.SinkRunner;
import org.loratwin.app.sink.SinkSettings;

/** The configured sinks and alerts. */
final class Outputs implements AutoCloseable {
    private final AlertSettings alerts;
    private final Pipeline pipeline;
    private final List<SinkRunner<?>> runners = new CopyOnWriteArrayList<>();
    private @Nullable AlertEvaluator watch;

    /** Starts the sinks. */
    Outputs(Configuration configuration, Pipeline pipeline) {
        alerts = configuration.alerts();
        this.pipeline = pipeline;
        for (SinkSettings sink : configuration.sinks()) {
            runners.add(sink.start(
                    pipeline.cluster(),
                    pipeline.instanceId(),
                    pipeline.archive().decoder()));
        }
    }

    /** Starts the alerts, once the address that they link to is known. */
    void startAlerts(URI listening, ServiceHost service) {
        URI dashboard = Objects.requireNonNullElse(alerts.dashboard(), listening);
        alerts.channels()
                .forEach(channel -> runners.add(
                        AlertEvaluator.deliver(channel, dashboard, pipeline.cluster(), pipeline.instanceId())));
        if (!alerts.channels().isEmpty()) {
            watch = new AlertEvaluator(
                    alerts,
                    pipeline.cluster(),
                    pipeline.instanceId(),
                    pipeline.view(),
                    pipeline::countedOffsets,
                    service);
        }
    }

    List<SinkState> states() {
        return runners.stream().map(SinkRunner::state).toList();
    }

    @Override
    public void close() {
        runners.forEach(SinkRunner::requestStop);
        if (watch != null) {
            watch.close();
        }
        runners.forEach(SinkRunner::close);
    }
}
