package org.loratwin.app.cluster;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.BadInputException;

/** The Kafka cluster that holds our topics, and the clients that talk to it. */
public final class Cluster implements AutoCloseable {
    static final int FIRST_CONTACT_MS = 15_000;

    private final KafkaSettings settings;
    private final String bootstrap;
    private final Admin admin;

    public Cluster(KafkaSettings settings, String bootstrap) {
        this.settings = settings;
        this.bootstrap = bootstrap;
        try {
            admin = Admin.create(clientProperties());
        } catch (KafkaException e) {
            throw new BadInputException("cannot use Kafka at " + bootstrap + ": " + rootMessage(e), e);
        }
    }

    private static String rootMessage(Throwable failure) {
        return failure.getCause() == null ? String.valueOf(failure.getMessage()) : rootMessage(failure.getCause());
    }

    /** Returns the address and the user's own settings. */
    public Map<String, Object> clientProperties() {
        return with(Map.of());
    }

    /** Returns a client's settings: the user's lie over ours. */
    public Map<String, Object> with(Map<String, ?> ours) {
        Map<String, Object> all = new HashMap<>(ours);
        all.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        all.put(AdminClientConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        // Nobody reads the clients' metrics by JMX, and registering them slows the start.
        all.put(AdminClientConfig.METRIC_REPORTER_CLASSES_CONFIG, "");
        if (settings.bootstrap() == null) {
            // A broker that has just started refuses the first requests, while it makes its own topics.
            all.putIfAbsent(AdminClientConfig.RETRY_BACKOFF_MS_CONFIG, 10);
        }
        all.putAll(settings.client());
        return all;
    }

    public String name(Topic topic) {
        return topic.fullName(settings.prefix());
    }

    /** Returns the ID of one of our consumer groups. */
    public String group(String label) {
        return settings.prefix() + "." + label;
    }

    /** Returns a record for a producer; a null partition is left to the key. */
    public <V> ProducerRecord<String, byte[]> record(RecordType<V> type, @Nullable Integer partition, V value) {
        return type.record(settings.prefix(), partition, value);
    }

    public Producer<String, byte[]> producer(Map<String, ?> ours) {
        Map<String, Object> all = with(ours);
        all.put(ProducerConfig.ACKS_CONFIG, "all");
        return new KafkaProducer<>(all, new StringSerializer(), new ByteArraySerializer());
    }

    /** Returns a consumer that sees committed records only. */
    public KafkaConsumer<String, byte[]> consumer(Map<String, ?> ours) {
        Map<String, Object> all = with(ours);
        all.putIfAbsent(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        all.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        all.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        all.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return new KafkaConsumer<>(all, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /** Returns the number of brokers, or throws with the reason why none answers. */
    public int brokers(int timeoutMs) {
        return get(admin.describeCluster(new DescribeClusterOptions().timeoutMs(timeoutMs))
                        .nodes())
                .size();
    }

    /** Returns those of the named topics that exist. */
    Map<String, TopicDescription> describe(Collection<String> names) {
        Map<String, TopicDescription> found = new HashMap<>();
        admin.describeTopics(names).topicNameValues().forEach((name, future) -> {
            TopicDescription topic = getUnless(future, UnknownTopicOrPartitionException.class);
            if (topic != null) {
                found.put(name, topic);
            }
        });
        return found;
    }

    /** Returns a topic's partitions; it is bad input if there is no such topic. */
    public List<TopicPartition> partitions(Topic topic) {
        return partitions(topic, require(topic).partitions().size());
    }

    TopicDescription require(Topic topic) {
        brokers(FIRST_CONTACT_MS);
        TopicDescription found = describe(List.of(name(topic))).get(name(topic));
        if (found == null) {
            throw new BadInputException("there is no topic " + name(topic) + " yet; 'ingest' and 'serve' make it");
        }
        return found;
    }

    public List<TopicPartition> partitions(Topic topic, int count) {
        return IntStream.range(0, count)
                .mapToObj(partition -> new TopicPartition(name(topic), partition))
                .toList();
    }

    /** Returns the ends of partitions, with what open transactions have written. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return get(admin.listOffsets(
                                partitions.stream().collect(Collectors.toMap(key -> key, key -> OffsetSpec.latest())))
                        .all())
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    /** Returns the offsets that a group has committed. */
    public Map<TopicPartition, Long> committed(ConsumerGroup group) {
        return get(admin.listConsumerGroupOffsets(group.id(settings)).partitionsToOffsetAndMetadata())
                .entrySet()
                .stream()
                .filter(offset -> offset.getValue() != null)
                .collect(Collectors.toMap(
                        Map.Entry::getKey, offset -> offset.getValue().offset()));
    }

    KafkaSettings settings() {
        return settings;
    }

    String bootstrap() {
        return bootstrap;
    }

    Admin admin() {
        return admin;
    }

    <T> @Nullable T getUnless(KafkaFuture<T> future, Class<? extends Exception> harmless) {
        try {
            return get(future);
        } catch (IllegalStateException e) {
            if (harmless.isInstance(e.getCause())) {
                return null;
            }
            throw e;
        }
    }

    <T> T get(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
                throw new IllegalStateException("Kafka at " + bootstrap + " does not answer");
            }
            String verb = cause instanceof AuthenticationException ? " refuses our credentials" : " refuses a request";
            throw new IllegalStateException("Kafka at " + bootstrap + verb, cause);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
