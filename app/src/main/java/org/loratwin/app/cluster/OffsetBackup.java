package org.loratwin.app.cluster;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.loratwin.topology.topic.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a topology's offsets through a long stop. A cluster forgets a stopped group's after a week, and the topology
 * would then count again all that its topics still hold.
 *
 * <p>The last instance to stop copies them to the metadata topic, and the next to start deletes the copy, so a copy is
 * never behind. After a kill there is none. Then the uplinks are read again, as devices recognise the frames that they
 * have counted, and the other topics are skipped to their ends, as nothing would recognise their records.
 */
public final class OffsetBackup implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OffsetBackup.class);
    private static final int STOP_TIMEOUT_MS = 3000;
    private static final Pattern LINE = Pattern.compile("(?m)^(\\S+) (\\d{1,9}) (\\d{1,18})$");

    private final Cluster cluster;
    private final MetadataTopic metadata;
    private final ConsumerGroup group;
    private final String groupId;

    /** Restores the offsets if they have expired. Open it before the topology starts, and close it after its stop. */
    public OffsetBackup(Cluster cluster, ConsumerGroup group, List<TopicPartition> inputs) {
        this.cluster = cluster;
        this.group = group;
        groupId = group.id(cluster.settings());
        metadata = new MetadataTopic(cluster);
        String copy = metadata.read().get(key());
        if (cluster.committed(group).isEmpty()) {
            commit(copy != null ? parse(copy) : withoutCopy(inputs), inputs);
        }
        if (copy != null) {
            metadata.write(key(), null);
        }
    }

    private String key() {
        return "offsets " + groupId;
    }

    private static Map<TopicPartition, Long> parse(String copy) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        LINE.matcher(copy)
                .results()
                .forEach(line -> offsets.put(
                        new TopicPartition(line.group(1), Integer.parseInt(line.group(2))),
                        Long.valueOf(line.group(3))));
        return offsets;
    }

    private Map<TopicPartition, Long> withoutCopy(List<TopicPartition> inputs) {
        Map<TopicPartition, Long> ends = new HashMap<>(cluster.ends(inputs));
        ends.entrySet()
                .removeIf(end -> end.getValue() == 0 || end.getKey().topic().equals(cluster.name(Topic.UPLINKS)));
        // Where nothing has ever been counted, the group is new, and all that waits for it is still to be read.
        return !ends.isEmpty() && (hasRecords(Topic.DEVICES) || hasRecords(Topic.PROGRESS)) ? ends : Map.of();
    }

    private boolean hasRecords(Topic topic) {
        AtomicBoolean found = new AtomicBoolean();
        TopicReader.read(cluster, topic, new TopicReader.Listener() {
            @Override
            public void record(ConsumerRecord<String, byte[]> record) {
                found.set(true);
            }

            @Override
            public boolean pause(boolean atEnd) {
                return !atEnd && !found.get();
            }
        });
        return found.get();
    }

    private void commit(Map<TopicPartition, Long> offsets, List<TopicPartition> inputs) {
        Map<TopicPartition, OffsetAndMetadata> ours = inputs.stream()
                .filter(offsets::containsKey)
                .collect(Collectors.toMap(
                        input -> input, input -> new OffsetAndMetadata(requireNonNull(offsets.get(input)))));
        if (!ours.isEmpty()) {
            LOG.info("Kafka has no offsets of the group {}, so they are restored", groupId);
            // A group that has members refuses this. One of them has then restored the offsets before it joined.
            cluster.getUnless(
                    cluster.admin().alterConsumerGroupOffsets(groupId, ours).all(), UnknownMemberIdException.class);
        }
    }

    @Override
    public void close() {
        Map<String, ConsumerGroupDescription> described = cluster.getUnless(
                cluster.admin()
                        .describeConsumerGroups(
                                List.of(groupId), new DescribeConsumerGroupsOptions().timeoutMs(STOP_TIMEOUT_MS))
                        .all(),
                GroupIdNotFoundException.class);
        if (described == null
                || described.values().stream().allMatch(one -> one.members().isEmpty())) {
            metadata.write(
                    key(),
                    cluster.committed(group).entrySet().stream()
                            .map(at -> at.getKey().topic() + " " + at.getKey().partition() + " " + at.getValue())
                            .collect(Collectors.joining("\n")));
        }
    }
}
