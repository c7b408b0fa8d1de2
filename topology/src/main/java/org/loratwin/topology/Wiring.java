package org.loratwin.topology;

import java.util.List;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.loratwin.topology.codec.Codec;
import org.loratwin.topology.message.Topic;

/** Connects a processor to the topics that it reads and writes. */
public final class Wiring {
    private Wiring() {}

    /** Adds a processor with a source and one sink per topic. */
    @SuppressWarnings("removal") // The partitioner's deprecated method is still its only abstract one.
    public static void add(
            Topology topology,
            String prefix,
            String name,
            ProcessorSupplier<String, Object, String, Object> processor,
            List<Topic> inputs,
            List<Topic> outputs) {
        Serde<Object> values = Codec.serde();
        topology.addSource(
                name + "-input",
                new StringDeserializer(),
                values.deserializer(),
                inputs.stream().map(topic -> topic.fullName(prefix)).toArray(String[]::new));
        topology.addProcessor(name, processor, name + "-input");
        for (Topic topic : outputs) {
            StreamPartitioner<String, Object> partitioner =
                    (fullName, key, value, count) -> Routes.partitions(topic, value, count);
            topology.addSink(
                    sink(name, topic),
                    topic.fullName(prefix),
                    new StringSerializer(),
                    values.serializer(),
                    partitioner,
                    name);
        }
    }

    static String sink(String processor, Topic topic) {
        return processor + "-to-" + topic.label();
    }
}
