package org.loratwin.app.cluster;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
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
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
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
    private static final int DEFAULT_PARTITIONS = 4;
    private static final int DEFAULT_REPLICATION = 3;
    private static final int FIRST_CONTACT_MS = 15_000;

    private final KafkaSettings settings;
    private final String bootstrap;
    private final Admin admin;

    /** The topics as they are; {@code id} changes when they are deleted and made again. */
    public record Layout(int partitions, int replication, String id) {}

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
        all.putAll(settings.client());
        return all;
    }

    public String name(Topic topic) {
        return topic.fullName(settings.prefix());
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

    /** Makes the topics that are missing. */
    public Layout createTopics() {
        int brokers = brokers(FIRST_CONTACT_MS);
        Map<String, TopicDescription> found = describe(EnumSet.allOf(Topic.class));
        TopicDescription uplinks = found.get(name(Topic.UPLINKS));
        int partitions = Objects.requireNonNullElse(
                settings.partitions(),
                uplinks == null ? DEFAULT_PARTITIONS : uplinks.partitions().size());
        int replication = Objects.requireNonNullElse(settings.replication(), Math.min(DEFAULT_REPLICATION, brokers));
        if (replication > brokers) {
            throw new BadInputException("a replication of " + replication + " needs as many brokers, but Kafka at "
                    + bootstrap + " has " + brokers);
        }
        for (TopicDescription topic : found.values()) {
            if (topic.partitions().size() != partitions) {
                throw new BadInputException("the topic " + topic.name() + " has "
                        + topic.partitions().size()
                        + " partitions, not " + partitions
                        + "; their number is fixed once a topic is made, so keep it or use another prefix");
            }
        }
        List<NewTopic> missing = Arrays.stream(Topic.values())
                .filter(topic -> !found.containsKey(name(topic)))
                .map(topic -> new NewTopic(name(topic), partitions, (short) replication).configs(topic.settings()))
                .toList();
        // Another instance may be making them at this moment.
        admin.createTopics(missing).values().values().forEach(made -> getUnless(made, TopicExistsException.class));
        return new Layout(partitions, replication, awaitTopics().topicId().toString());
    }

    /** Brokers learn of new topics a moment after they are made. */
    private TopicDescription awaitTopics() {
        for (int waitedMs = 0; waitedMs < FIRST_CONTACT_MS; waitedMs += 50) {
            Map<String, TopicDescription> found = describe(EnumSet.allOf(Topic.class));
            if (found.size() == Topic.values().length) {
                return Objects.requireNonNull(found.get(name(Topic.UPLINKS)));
            }
            Waits.pause(50);
        }
        throw new IllegalStateException("Kafka at " + bootstrap + " does not show the topics that it has made");
    }

    private Map<String, TopicDescription> describe(Collection<Topic> topics) {
        Map<String, TopicDescription> found = new HashMap<>();
        admin.describeTopics(topics.stream().map(this::name).toList())
                .topicNameValues()
                .forEach((name, future) -> {
                    TopicDescription topic = getUnless(future, UnknownTopicOrPartitionException.class);
                    if (topic != null) {
                        found.put(name, topic);
                    }
                });
        return found;
    }

    /** Returns a topic's partitions; it is bad input if there is no such topic. */
    public List<TopicPartition> partitions(Topic topic) {
        brokers(FIRST_CONTACT_MS);
        TopicDescription found = describe(List.of(topic)).get(name(topic));
        if (found == null) {
            throw new BadInputException("there is no topic " + name(topic) + " yet; 'ingest' and 'serve' make it");
        }
        return partitions(topic, found.partitions().size());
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

    /** Deletes our groups, topics and changelogs, which no instance may be using. */
    public void deleteAll() {
        brokers(FIRST_CONTACT_MS);
        List<String> groups = Arrays.stream(ConsumerGroup.values())
                .map(group -> group.id(settings))
                .toList();
        try {
            admin.deleteConsumerGroups(groups)
                    .deletedGroups()
                    .values()
                    .forEach(deleted -> getUnless(deleted, GroupIdNotFoundException.class));
        } catch (IllegalStateException e) {
            throw e.getCause() instanceof GroupNotEmptyException
                    ? new BadInputException("an instance still runs on Kafka at " + bootstrap + "; stop it first", e)
                    : e;
        }
        Set<String> names = Arrays.stream(Topic.values()).map(this::name).collect(Collectors.toSet());
        List<String> ours = get(admin.listTopics().names()).stream()
                .filter(name -> names.contains(name)
                        || groups.stream().anyMatch(group -> name.matches(Pattern.quote(group) + "-[a-z]+-changelog")))
                .toList();
        get(admin.deleteTopics(ours).all());
    }

    private <T> @Nullable T getUnless(KafkaFuture<T> future, Class<? extends Exception> harmless) {
        try {
            return get(future);
        } catch (IllegalStateException e) {
            if (harmless.isInstance(e.getCause())) {
                return null;
            }
            throw e;
        }
    }

    private <T> T get(KafkaFuture<T> future) {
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
