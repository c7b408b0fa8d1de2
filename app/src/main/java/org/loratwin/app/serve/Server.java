package org.loratwin.app.serve;

import io.javalin.http.Handler;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.kafka.Intake;
import org.loratwin.app.kafka.Pipeline;
import org.loratwin.app.kafka.View;
import org.loratwin.app.web.Service;
import org.loratwin.app.web.SourceState;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.connectors.live.Inlet;
import org.loratwin.connectors.live.MessageDecoder;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.ledger.Reject;
import org.loratwin.twin.ledger.Uplink;

/** The running service. */
public final class Server implements AutoCloseable {
    private final Pipeline pipeline;
    private final Connections connections;
    private final WebServer web;

    private record IntakeInlet(Intake intake) implements Inlet {
        @Override
        public CompletableFuture<Void> send(Uplink uplink) {
            return intake.send(uplink);
        }

        @Override
        public CompletableFuture<Void> reject(Reject reject) {
            return intake.reject(reject);
        }
    }

    private record Routes(Map<String, Handler> webhooks, Map<String, Handler> probes, Connections connections)
            implements Service {
        @Override
        public List<SourceState> sources() {
            return connections.states();
        }
    }

    private Server(Configuration configuration, WebSettings address, Pipeline pipeline) {
        this.pipeline = pipeline;
        Inlet inlet = new IntakeInlet(pipeline.intake());
        MessageDecoder decoder = new MessageDecoder(configuration.policies());
        connections = new Connections(configuration, pipeline, decoder, inlet);
        try {
            if (!configuration.sources().mqtt().isEmpty()) {
                pipeline.onDownlink(connections::send);
            }
            View view = pipeline.view();
            web = WebServer.start(
                    address,
                    view,
                    new Routes(
                            new Webhooks(decoder, connections::replyTo, inlet).handlers(),
                            new Probes(view, connections::states).handlers(),
                            connections));
        } catch (RuntimeException e) {
            connections.close();
            throw e;
        }
    }

    /** Starts the pipeline, the sources and the web server. Events are taken at once, and counted when it is ready. */
    public static Server start(Configuration configuration) {
        WebSettings address = configuration.web();
        Pipeline pipeline = Pipeline.start(configuration.kafka(), configuration.policies(), Twin.live());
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

    View view() {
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
                web) {
            connections.close();
        }
    }
}
