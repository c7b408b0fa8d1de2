package org.loratwin.topology.task;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.store.CommitHook;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.topic.Topic;

/**
 * A processor's place in a topology.
 *
 * @param name also its store's name, and so part of its changelog's
 */
public record ProcessorWiring(String name, List<Topic> inputs, List<Topic> outputs) {
    /** Adds the source, the sinks and the store; {@code setUp} registers a task's handlers whenever it starts. */
    @SuppressWarnings("removal") // The partitioner's deprecated method is still its only abstract one.
    public void addTo(Topology topology, String prefix, Consumer<TaskContext> setUp) {
        topology.addSource(
                name + "-input",
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                inputs.stream().map(topic -> topic.fullName(prefix)).toArray(String[]::new));
        topology.addProcessor(name, () -> new TaskProcessor(name, prefix, setUp), name + "-input");
        for (Topic topic : outputs) {
            StreamPartitioner<String, byte[]> partitioner =
                    (fullName, key, value, count) -> partitions(topic, key, value, count);
            topology.addSink(
                    sink(name, topic),
                    topic.fullName(prefix),
                    new StringSerializer(),
                    new ByteArraySerializer(),
                    partitioner,
                    name);
        }
        topology.addStateStore(PrefixedStore.builder(name), name);
        topology.addStateStore(CommitHook.builder(commitHook(name)), name);
    }

    /** Returns a record's partitions, or nothing to leave that to its key. */
    private static Optional<Set<Integer>> partitions(Topic topic, String key, byte @Nullable [] value, int count) {
        if (topic == Topic.TWIN_REQUESTS) {
            return Optional.of(Set.of(Math.floorMod(TwinRequest.cellKey(key).hashCode(), count)));
        }
        // A site must hear a barrier from every partition of devices.
        return topic == Topic.REPORTS && value != null && Codecs.BARRIER.announces(value)
                ? Optional.of(IntStream.range(0, count).boxed().collect(Collectors.toSet()))
                : Optional.empty();
    }

    static String sink(String processor, Topic topic) {
        return processor + "-to-" + topic.label();
    }

    static String commitHook(String processor) {
        return processor + "-commit";
    }
}
