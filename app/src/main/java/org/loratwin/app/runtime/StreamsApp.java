package org.loratwin.app.runtime;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.cluster.ConsumerGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running topology. A thread that fails is replaced; if that keeps happening, the application gives up. */
final class StreamsApp implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsApp.class);
    private static final int MOST_FAILURES = 5;
    private static final Duration FAILURES_WITHIN = Duration.ofMinutes(2);
    private static final Duration STOP = Duration.ofSeconds(10);

    private final String label;
    private final KafkaStreams streams;
    private final CompletableFuture<Void> failure;
    private final Deque<Instant> failures = new ArrayDeque<>();

    /** Starts a topology; {@code failure} is completed with the cause if it gives up. */
    StreamsApp(ConsumerGroup group, Topology topology, Map<String, Object> settings, CompletableFuture<Void> failure) {
        label = group.label();
        this.failure = failure;
        streams = new KafkaStreams(topology, new StreamsConfig(settings));
        streams.setUncaughtExceptionHandler(this::failed);
        streams.start();
    }

    private synchronized StreamThreadExceptionResponse failed(Throwable cause) {
        Instant now = Instant.now();
        failures.removeIf(time -> time.isBefore(now.minus(FAILURES_WITHIN)));
        failures.add(now);
        if (failures.size() > MOST_FAILURES || cause instanceof Error) {
            failure.completeExceptionally(new IllegalStateException("the " + label + " topology stopped", cause));
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("The {} topology goes back to its last commit: {}", label, Failures.describe(cause));
        LOG.debug("The failure was", cause);
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    /** Returns why it is not processing, or null if it is. */
    @Nullable
    String problem() {
        return switch (streams.state()) {
            case RUNNING -> null;
            case CREATED, REBALANCING -> "the " + label + " topology is taking up its partitions and their state";
            default -> "the " + label + " topology has stopped";
        };
    }

    /** Returns the records that it has yet to fetch. */
    long lag() {
        return streams.metrics().entrySet().stream()
                .filter(metric -> metric.getKey().name().equals("records-lag"))
                .filter(metric ->
                        !metric.getKey().tags().getOrDefault("topic", "").endsWith("-changelog"))
                // A topic with a dot in its name is listed twice, once with underscores.
                .filter(metric ->
                        metric.getKey().tags().getOrDefault("topic", "").contains("."))
                .mapToLong(metric -> metric.getValue().metricValue() instanceof Number lag ? lag.longValue() : 0)
                .sum();
    }

    /** Leaves the group, so that another instance takes over at once. */
    @Override
    public void close() {
        streams.close(CloseOptions.timeout(STOP)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
