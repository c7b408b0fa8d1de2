package org.loratwin.app.serve;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.KafkaProbe;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.config.TopicSettings;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.mqtt.MqttClients;
import org.loratwin.topology.topic.Topic;

/** Tries every system that a configuration names, all at once, and leaves nothing in any of them. */
final class ConnectionCheck {
    private final List<CompletableFuture<Result>> results = new ArrayList<>();

    private record Result(boolean failed, String line) {}

    private interface Attempt {
        void run() throws DeliveryException, InterruptedException;
    }

    private ConnectionCheck() {}

    /** Prints a line for each, and fails if any of them does. */
    static void run(Configuration configuration, PrintWriter out) {
        String bootstrap = configuration.kafka().bootstrap();
        try (Cluster own = bootstrap == null ? null : new Cluster(configuration.kafka(), bootstrap)) {
            ConnectionCheck check = new ConnectionCheck();
            check.startAll(configuration, own);
            check.print(out);
        }
    }

    private void startAll(Configuration configuration, @Nullable Cluster own) {
        if (own != null) {
            KafkaProbe probe = new KafkaProbe(own.clientProperties());
            start("cluster", probe.address(), () -> probe.hasTopic(own.name(Topic.UPLINKS)));
        }
        configuration
                .sources()
                .mqtt()
                .forEach(broker -> start("source " + broker.name(), broker.url(), () -> MqttClients.check(broker)));
        configuration.sources().topics().forEach(topic -> startTopic(topic, own));
        configuration
                .sinks()
                .forEach(sink -> start("sink " + sink.name(), sink.factory().apply(own)));
        configuration
                .alerts()
                .channels()
                .forEach(channel ->
                        start("sink " + channel.sinkName(), channel.factory().get()));
    }

    private void startTopic(TopicSettings topic, @Nullable Cluster own) {
        Map<String, Object> properties = topic.clientProperties(own);
        if (properties == null) {
            results.add(CompletableFuture.completedFuture(
                    new Result(false, "not tried  source " + topic.name() + ": it is on the embedded broker")));
            return;
        }
        KafkaProbe probe = new KafkaProbe(properties);
        start("source " + topic.name(), probe.address(), () -> {
            if (!probe.hasTopic(topic.topic())) {
                throw DeliveryException.forNow("has no topic '" + topic.topic() + "'", null);
            }
        });
    }

    private void start(String subject, Sink<?> sink) {
        start(subject, sink.address(), () -> {
            try (sink) {
                sink.check();
            }
        });
    }

    private void start(String subject, String address, Attempt attempt) {
        results.add(CompletableFuture.supplyAsync(
                () -> {
                    String reason = failureOf(attempt);
                    return reason == null
                            ? new Result(false, "ok         " + subject + ": " + address)
                            : new Result(true, "failed     " + subject + ": " + address + " " + reason);
                },
                work -> Waits.daemon("check", work).start()));
    }

    private static @Nullable String failureOf(Attempt attempt) {
        try {
            attempt.run();
            return null;
        } catch (DeliveryException e) {
            return e.reason();
        } catch (InterruptedException | RuntimeException e) {
            return "cannot be tried: " + Failures.describe(e);
        }
    }

    private void print(PrintWriter out) {
        if (results.isEmpty()) {
            out.println("It names no source and no sink to try.");
        }
        results.forEach(
                result -> out.println(TerminalText.printable(result.join().line())));
        long failed = results.stream().filter(result -> result.join().failed()).count();
        if (failed > 0) {
            throw new IllegalStateException(failed + " of " + results.size() + " connections failed");
        }
    }
}
