package org.loratwin.app.serve;

import io.javalin.http.Handler;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.SinkState;
import org.loratwin.app.response.SourceState;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.connectors.export.MeasurementArchive;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.UplinkWriter;
import org.loratwin.twin.calibration.Twin;

/** The running service. */
public final class Server implements AutoCloseable {
    private final Pipeline pipeline;
    private final SourceConnections connections;
    private final Outputs outputs;
    private final Webhooks webhooks;
    private final WebServer web;

    private record Routes(
            Map<String, Handler> webhooks,
            Map<String, Handler> probes,
            SourceConnections connections,
            Outputs outputs,
            MeasurementArchive measurements)
            implements ServiceHost {
        @Override
        public List<SourceState> sources() {
            return connections.states();
        }

        @Override
        public List<SinkState> sinks() {
            return outputs.states();
        }
    }

    private Server(Configuration configuration, WebSettings address, Pipeline pipeline) {
        this.pipeline = pipeline;
        UplinkWriter uplinkWriter = pipeline.producer();
        MessageDecoder decoder = new MessageDecoder(
                configuration.policies(), configuration.sources().formats());
        connections = new SourceConnections(configuration, pipeline, decoder, uplinkWriter);
        webhooks = new Webhooks(
                decoder, connections::replyTo, uplinkWriter, SourceConnections.journal(configuration, "webhooks"));
        outputs = new Outputs(configuration, pipeline);
        try {
            if (!configuration.sources().mqtt().isEmpty()) {
                pipeline.onDownlink(connections::send);
            }
            NetworkView view = pipeline.view();
            Routes routes = new Routes(
                    webhooks.handlers(configuration.sources().formats()),
                    new HealthProbes(view, connections::states, outputs::states, pipeline::alive).handlers(),
                    connections,
                    outputs,
                    pipeline.archive());
            web = WebServer.start(address, view, routes);
            outputs.startAlerts(web.uri(), routes);
            webhooks.opened();
        } catch (RuntimeException e) {
            connections.close();
            outputs.close();
            throw e;
        }
    }

    /** Starts the pipeline, the sources and the web server. Events are taken at once, and counted when it is ready. */
    public static Server start(Configuration configuration) {
        WebSettings address = configuration.web();
        Pipeline pipeline = Pipeline.startLive(configuration.kafka(), configuration.policies(), Twin.recentOnly());
        try {
            return new Server(configuration, address, pipeline);
        } catch (RuntimeException e) {
            pipeline.close();
            throw e;
        }
    }

    public URI uri() {
        return web.uri();
    }

    NetworkView view() {
        return pipeline.view();
    }

    /** Returns a future that fails, with the cause, if counting stops for good. */
    CompletableFuture<Void> failure() {
        return pipeline.failure();
    }

    /** Closes the ways in first, so that all that was taken is stored. */
    @Override
    public void close() {
        try (pipeline;
                outputs;
                web;
                webhooks) {
            connections.close();
        }
    }
}
