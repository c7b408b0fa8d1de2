package org.loratwin.app.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.KafkaOptions;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.web.WebSettings;
import org.loratwin.twin.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the service until it is told to stop. */
@Command(
        name = "serve",
        description = "Run the service: take live uplinks, count, decide, and show the dashboard.",
        footer = {
            "",
            "Flags win over the file. Examples:",
            "  loratwin serve",
            "  loratwin serve --config examples/chirpstack.yaml"
        })
public final class ServeCommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A YAML file with sources, sites, targets and acting (default: webhooks only).")
    private @Nullable Path file;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on; any but loopback needs a token (default: 127.0.0.1).")
    private @Nullable String host;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port of the dashboard, the API and the webhooks; 0 for any free one (default: 8080).")
    private @Nullable Integer port;

    @Mixin
    private KafkaOptions kafka;

    @Option(names = "--check", description = "Check the configuration, and exit.")
    private boolean check;

    @Option(
            names = "--connect",
            description = "With --check: also try every source and sink, and say which fail and why.")
    private boolean connect;

    @Override
    public void run() {
        Configuration configuration = withFlags(Configuration.read(file, System.getenv()));
        WebSettings address = configuration.web();
        PrintWriter out = spec.commandLine().getOut();
        if (connect && !check) {
            throw new BadInputException("--connect goes with --check");
        }
        if (check) {
            out.println("The configuration is valid.");
            if (connect) {
                ConnectionCheck.run(configuration, out);
            }
            return;
        }
        requireFree(address);
        try (StopSignals signals = new StopSignals();
                Server server = Server.start(configuration)) {
            out.println("Dashboard: " + server.uri());
            out.println("Webhooks:  " + server.uri() + "ingest/{chirpstack,tts,helium}");
            CompletableFuture.anyOf(signals.heard(), server.failure()).join();
            LOG.info("Stopping");
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        LOG.info("Stopped");
    }

    /** Spares the user the broker's start where the port is taken anyway. */
    private static void requireFree(WebSettings address) {
        try (ServerSocket trial = new ServerSocket()) {
            trial.bind(new InetSocketAddress(address.host(), address.port()));
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on " + address.host() + " port " + address.port() + ": " + e.getMessage()
                            + "; name another with --port or --host",
                    e);
        }
    }

    private Configuration withFlags(Configuration read) {
        KafkaSettings flags = kafka.settings();
        KafkaSettings own = read.kafka();
        Predicate<String> given = spec.commandLine().getParseResult()::hasMatchedOption;
        Map<String, String> client = new HashMap<>(own.client());
        client.putAll(flags.client());
        return new Configuration(
                Objects.requireNonNullElse(host, read.host()),
                Objects.requireNonNullElse(port, read.port()),
                read.tokens(),
                new KafkaSettings(
                        (given.test("--kafka") ? flags : own).bootstrap(),
                        (given.test("--data") ? flags : own).data(),
                        (given.test("--prefix") ? flags : own).prefix(),
                        own.partitions(),
                        own.replication(),
                        client,
                        own.downlinksPerMinute(),
                        own.retention()),
                read.sources(),
                read.sinks(),
                read.alerts(),
                read.policies());
    }
}
