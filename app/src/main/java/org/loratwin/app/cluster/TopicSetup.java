package org.loratwin.app.cluster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.BadInputException;

/** Makes, configures and deletes our topics. */
public final class TopicSetup {
    private static final int DEFAULT_PARTITIONS = 4;
    private static final int DEFAULT_REPLICATION = 3;
    /** The newest segment is never compacted, and a restart reads all that is not, so segments are small. */
    private static final int EMBEDDED_SEGMENT_BYTES = 16 << 20;
    /** Confluent Cloud is reported to refuse less than 50 MiB. */
    private static final int CLUSTER_SEGMENT_BYTES = 64 << 20;

    private static final Duration COMPACTED_SEGMENT = Duration.ofHours(1);

    private final Cluster cluster;
    private final KafkaSettings settings;

    /** The topics as they are; {@code id} changes when they are deleted and made again. */
    public record Layout(int partitions, int replication, String id) {}

    public TopicSetup(Cluster cluster) {
        this.cluster = cluster;
        settings = cluster.settings();
    }

    /** Makes the topics that are missing, and sets the retention that the user asks for. */
    public Layout createTopics() {
        int brokers = cluster.brokers(Cluster.FIRST_CONTACT_MS);
        Map<String, TopicDescription> found = cluster.describe(names());
        TopicDescription uplinks = found.get(cluster.name(Topic.UPLINKS));
        int partitions = Objects.requireNonNullElse(
                settings.partitions(),
                uplinks == null ? DEFAULT_PARTITIONS : uplinks.partitions().size());
        // A broker that is down is not among those counted, and must neither stop a restart nor lower the replication.
        int replication = Objects.requireNonNullElse(
                settings.replication(),
                uplinks == null ? Math.min(DEFAULT_REPLICATION, brokers) : replication(uplinks));
        if (uplinks == null && replication > brokers) {
            throw new BadInputException("a replication of " + replication + " needs as many brokers, but Kafka at "
                    + cluster.bootstrap() + " has " + brokers);
        }
        List<NewTopic> wanted = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            requirePartitions(found.get(cluster.name(topic)), partitions);
            wanted.add(new NewTopic(cluster.name(topic), partitions, (short) replication)
                    .configs(topicSettings(topic.settings(), replication)));
        }
        wanted.add(new NewTopic(MetadataTopic.name(settings), 1, (short) replication)
                .configs(topicSettings(Topic.COMPACTED, replication)));
        wanted.removeIf(topic -> found.containsKey(topic.name()));
        // Another instance may be making them at this moment.
        cluster.admin()
                .createTopics(wanted)
                .values()
                .values()
                .forEach(made -> cluster.getUnless(made, TopicExistsException.class));
        String id = awaitTopics().topicId().toString();
        settings.retention()
                .byTopic()
                .forEach((topic, time) ->
                        set(cluster.name(topic), TopicConfig.RETENTION_MS_CONFIG, String.valueOf(time.toMillis())));
        return new Layout(partitions, replication, id);
    }

    private List<String> names() {
        return Stream.concat(Stream.of(Topic.values()).map(cluster::name), Stream.of(MetadataTopic.name(settings)))
                .toList();
    }

    private static int replication(TopicDescription topic) {
        return topic.partitions().get(0).replicas().size();
    }

    private static void requirePartitions(@Nullable TopicDescription topic, int partitions) {
        if (topic != null && topic.partitions().size() != partitions) {
            throw new BadInputException(
                    "the topic " + topic.name() + " has " + topic.partitions().size()
                            + " partitions, not " + partitions
                            + "; their number is fixed once a topic is made, so keep it or use another prefix");
        }
    }

    /** Returns the settings of a new changelog. */
    public Map<String, String> changelogSettings(Layout layout) {
        return topicSettings(Topic.COMPACTED, layout.replication());
    }

    private Map<String, String> topicSettings(Map<String, String> own, int replication) {
        Map<String, String> all = new HashMap<>(own);
        if (own.equals(Topic.COMPACTED)) {
            all.put(
                    TopicConfig.SEGMENT_BYTES_CONFIG,
                    String.valueOf(settings.bootstrap() == null ? EMBEDDED_SEGMENT_BYTES : CLUSTER_SEGMENT_BYTES));
            all.put(TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(COMPACTED_SEGMENT.toMillis()));
        }
        // With Kafka's default of 1, a write that all in-sync replicas acknowledge may lie on a single broker.
        if (replication >= DEFAULT_REPLICATION) {
            all.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(replication / 2 + 1));
        }
        settings.client().forEach((key, value) -> {
            if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                all.put(key.substring(StreamsConfig.TOPIC_PREFIX.length()), value);
            }
        });
        return all;
    }

    /** Raises the least in-sync replicas of the topics and changelogs to a new one's, unless somebody has set them. */
    void raiseMinInSyncReplicas() {
        String key = TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
        cluster.describe(existing()).forEach((name, topic) -> {
            String wanted = topicSettings(Map.of(), replication(topic)).get(key);
            if (wanted != null) {
                ConfigEntry present = setting(name, key);
                if (present.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG && "1".equals(present.value())) {
                    set(name, key, wanted);
                }
            }
        });
    }

    ConfigEntry setting(String topic, String key) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return requireNonNull(cluster.get(cluster.admin()
                                .describeConfigs(List.of(resource))
                                .all())
                        .get(resource))
                .get(key);
    }

    private void set(String topic, String key, String value) {
        cluster.get(cluster.admin()
                .incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, topic),
                        List.of(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET))))
                .all());
    }

    /** Brokers learn of new topics a moment after they are made. */
    private TopicDescription awaitTopics() {
        for (int waitedMs = 0; waitedMs < Cluster.FIRST_CONTACT_MS; waitedMs += 50) {
            Map<String, TopicDescription> found = cluster.describe(names());
            if (found.size() == names().size()) {
                return requireNonNull(found.get(cluster.name(Topic.UPLINKS)));
            }
            Waits.pause(50);
        }
        throw new IllegalStateException(
                "Kafka at " + cluster.bootstrap() + " does not show the topics that it has made");
    }

    private List<String> groups() {
        return Stream.of(ConsumerGroup.values())
                .map(group -> group.id(settings))
                .toList();
    }

    private List<String> existing() {
        List<String> names = names();
        return cluster.get(cluster.admin().listTopics().names()).stream()
                .filter(name -> names.contains(name)
                        || groups().stream()
                                .anyMatch(group -> name.matches(Pattern.quote(group) + "-[a-z-]+-changelog")))
                .toList();
    }

    /** Deletes our groups, topics and changelogs, which no instance may be using. */
    public void deleteAll() {
        cluster.brokers(Cluster.FIRST_CONTACT_MS);
        try {
            cluster.admin()
                    .deleteConsumerGroups(groups())
                    .deletedGroups()
                    .values()
                    .forEach(deleted -> cluster.getUnless(deleted, GroupIdNotFoundException.class));
        } catch (IllegalStateException e) {
            throw e.getCause() instanceof GroupNotEmptyException
                    ? new BadInputException(
                            "an instance still runs on Kafka at " + cluster.bootstrap() + "; stop it first", e)
                    : e;
        }
        cluster.get(cluster.admin().deleteTopics(existing()).all());
    }
}
