package org.loratwin.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.config.TopicSettings;
import org.loratwin.connectors.event.Times;
import org.loratwin.connectors.event.TopicHints;
import org.loratwin.connectors.source.DecodedMessage;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.RetryingSender;
import org.loratwin.connectors.source.Source;
import org.loratwin.connectors.source.SourceHealth;
import org.loratwin.connectors.source.UplinkWriter;

/** Reads ChirpStack's Kafka topic into ours, which is keyed by device. An offset is committed once its event is stored. */
final class TopicSource implements Source {
    private static final Duration ANSWER = Duration.ofSeconds(5);

    private final TopicSettings settings;
    private final Map<String, Object> properties;
    private final Function<ConsumerRecord<String, byte[]>, DecodedMessage> decode;
    private final UplinkWriter uplinkWriter;
    private final SourceHealth health;
    private final Thread thread;
    private volatile boolean closed;

    /** {@code properties} say where the topic is, and as which member of which group it is read. */
    TopicSource(
            TopicSettings settings,
            Map<String, Object> properties,
            MessageDecoder decoder,
            MessageDecoder.Replies replies,
            UplinkWriter uplinkWriter) {
        this.settings = settings;
        this.properties = new HashMap<>(Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false,
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000));
        this.properties.putAll(properties);
        this.properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        this.uplinkWriter = uplinkWriter;
        decode = record -> decoder.decode(
                settings.name() + ": " + record.topic() + "-" + record.partition() + " at offset " + record.offset(),
                Objects.requireNonNullElse(record.value(), new byte[0]),
                type(record),
                arrivalMs(record),
                replies);
        health = new SourceHealth(
                settings.name(), "Kafka at " + properties.get(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG));
        thread = new Thread(this::stayConnected, "loratwin-topic-" + settings.name());
        thread.setDaemon(true);
        thread.start();
    }

    private static @Nullable String type(ConsumerRecord<String, byte[]> record) {
        Header header = record.headers().lastHeader("event");
        if (header != null && header.value() != null) {
            return new String(header.value(), UTF_8);
        }
        return record.key() == null ? null : TopicHints.eventType(record.key());
    }

    /** An event that has waited on the topic must not look fresh. */
    private static long arrivalMs(ConsumerRecord<String, byte[]> record) {
        long nowMs = System.currentTimeMillis();
        return Times.plausible(record.timestamp(), nowMs) ? record.timestamp() : nowMs;
    }

    @Override
    public SourceHealth health() {
        return health;
    }

    private void stayConnected() {
        try {
            while (!closed) {
                String reason = converse();
                Thread.sleep(closed ? 0 : health.down(reason));
            }
        } catch (InterruptedException e) {
            // Closed.
        }
    }

    /** Reads until something fails, and returns what. */
    private String converse() throws InterruptedException {
        try (KafkaConsumer<String, byte[]> consumer =
                new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.subscribe(List.of(settings.topic()));
            for (long checkedMs = 0; !closed; ) {
                // A consumer that has lost its cluster only looks idle.
                if (System.currentTimeMillis() - checkedMs > ANSWER.toMillis()) {
                    if (!consumer.listTopics(ANSWER).containsKey(settings.topic())) {
                        return "has no topic '" + settings.topic() + "' that we may read";
                    }
                    checkedMs = System.currentTimeMillis();
                    health.up();
                }
                relay(consumer);
            }
            return "closed";
        } catch (AuthenticationException e) {
            return "refuses our credentials: " + e.getMessage();
        } catch (TimeoutException e) {
            return "does not answer";
        } catch (KafkaException e) {
            return "cannot be read: " + Failures.describe(e);
        } catch (RuntimeException e) {
            return "failed unexpectedly: " + e;
        }
    }

    private void relay(KafkaConsumer<String, byte[]> consumer) throws InterruptedException {
        List<DecodedMessage> messages = new ArrayList<>();
        consumer.poll(Duration.ofMillis(200)).forEach(record -> messages.add(decode.apply(record)));
        if (!messages.isEmpty()) {
            RetryingSender.deliver(messages, uplinkWriter);
            consumer.commitSync();
        }
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join(health.problem() == null ? ANSWER.toMillis() : 1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
    }
}
