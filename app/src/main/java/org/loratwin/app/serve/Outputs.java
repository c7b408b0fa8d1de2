package org.loratwin.app.serve;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.response.SinkState;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.app.sink.SinkRunner;
import org.loratwin.app.sink.SinkSettings;

/** The configured sinks. */
final class Outputs implements AutoCloseable {
    private final List<SinkRunner<?>> runners = new ArrayList<>();

    Outputs(Configuration configuration, Pipeline pipeline) {
        for (SinkSettings sink : configuration.sinks()) {
            runners.add(sink.start(
                    pipeline.cluster(),
                    pipeline.instanceId(),
                    pipeline.archive().decoder()));
        }
    }

    List<SinkState> states() {
        return runners.stream().map(SinkRunner::state).toList();
    }

    @Override
    public void close() {
        runners.forEach(SinkRunner::requestStop);
        runners.forEach(SinkRunner::close);
    }
}
