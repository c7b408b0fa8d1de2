package org.loratwin.app.cluster;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.OnSignal;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a topic's committed records from its start, until its listener has had enough. */
public final class TopicReader {
    private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);
    /** A killed process leaves its address behind, so it is tried only briefly. */
    private static final int HOLDER_ANSWERS_MS = 2000;

    private static final Duration POLL = Duration.ofMillis(100);
    /** An open transaction hides what follows it, until the broker gives it up. */
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final Topic topic;
    private final Listener listener;
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private @Nullable Uuid topicId;
    private @Nullable String key;
    private long writtenSinceMs;
    private boolean atEnd;
    private boolean finished;

    /** Hears a topic's records. */
    public interface Listener {
        void record(ConsumerRecord<String, byte[]> record);

        /** Hears that the records so far may be shown, and returns whether it wants more. */
        boolean pause(boolean atEnd);
    }

    private TopicReader(Topic topic, Listener listener) {
        this.topic = topic;
        this.listener = listener;
    }

    /** Reads from one cluster. */
    public static void read(Cluster cluster, Topic topic, Listener listener) {
        new TopicReader(topic, listener).readUntil(cluster, () -> false);
    }

    /** Reads the records that are committed now. */
    public static void readToEnd(Cluster cluster, Topic topic, Consumer<ConsumerRecord<String, byte[]>> out) {
        readToEnd(cluster, topic, null, 0, out);
    }

    /** Reads only those of one key, unless that is null, and from the first that was written at or after a time. */
    public static void readToEnd(
            Cluster cluster,
            Topic topic,
            @Nullable String key,
            long writtenSinceMs,
            Consumer<ConsumerRecord<String, byte[]>> out) {
        TopicReader reader = new TopicReader(topic, new Listener() {
            @Override
            public void record(ConsumerRecord<String, byte[]> record) {
                if (key == null || key.equals(record.key())) {
                    out.accept(record);
                }
            }

            @Override
            public boolean pause(boolean atEnd) {
                return !atEnd;
            }
        });
        reader.key = key;
        reader.writtenSinceMs = writtenSinceMs;
        reader.readUntil(cluster, () -> false);
    }

    /**
     * Reads from wherever the settings' topics are. An embedded broker has another port after each start, so it connects
     * anew and goes on where it was. It runs a broker of its own only to reach the end, and only while nobody else wants
     * the data folder.
     */
    public static void read(KafkaSettings settings, Topic topic, Listener listener) {
        TopicReader reader = new TopicReader(topic, listener);
        while (!reader.atEnd && !reader.finished) {
            try (ClusterConnection connection = ClusterConnection.toExisting(settings);
                    OnSignal stop = new OnSignal(connection::close)) {
                reader.readUntil(
                        connection.cluster(),
                        () -> connection.isOutdated() || (reader.atEnd && connection.runsBroker()));
            }
        }
        while (!reader.finished) {
            reader.followHolder(settings);
        }
    }

    private void followHolder(KafkaSettings settings) {
        try (ClusterConnection connection = ClusterConnection.toHolder(settings)) {
            if (connection != null) {
                connection.cluster().brokers(HOLDER_ANSWERS_MS);
                readUntil(connection.cluster(), connection::isOutdated);
            }
        } catch (InterruptException e) {
            throw e;
        } catch (IllegalStateException | KafkaException | BadInputException e) {
            LOG.debug("The broker has stopped, or has no topics yet", e);
        }
        if (!finished) {
            Waits.pause(POLL.toMillis());
            finished = !listener.pause(true);
        }
    }

    /** Kafka's producers place a key by this hash. */
    private List<TopicPartition> holdingKey(List<TopicPartition> all) {
        return key == null
                ? all
                : List.of(all.get(Utils.toPositive(Utils.murmur2(key.getBytes(StandardCharsets.UTF_8))) % all.size()));
    }

    private void readUntil(Cluster cluster, BooleanSupplier leave) {
        TopicDescription description = cluster.require(topic);
        if (!description.topicId().equals(topicId)) {
            // After a reset, the same name is another topic.
            topicId = description.topicId();
            positions.clear();
        }
        List<TopicPartition> partitions =
                holdingKey(cluster.partitions(topic, description.partitions().size()));
        Map<TopicPartition, Long> ends = cluster.ends(partitions);
        KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100));
        try {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            if (writtenSinceMs > 0) {
                consumer.offsetsForTimes(partitions.stream()
                                .collect(Collectors.toMap(partition -> partition, partition -> writtenSinceMs)))
                        .forEach((partition, found) -> consumer.seek(
                                partition, found == null ? ends.getOrDefault(partition, 0L) : found.offset()));
            }
            positions.forEach(consumer::seek);
            Instant lastRecord = Instant.now();
            do {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                    lastRecord = Instant.now();
                    positions.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
                    listener.record(record);
                }
                atEnd = atEnd
                        || ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
                if (!atEnd && Instant.now().isAfter(lastRecord.plus(TIMEOUT))) {
                    throw new IllegalStateException("Kafka stopped answering before the end of " + cluster.name(topic));
                }
                finished = !listener.pause(atEnd);
            } while (!finished && !leave.getAsBoolean());
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
