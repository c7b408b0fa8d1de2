package org.loratwin.benchmarks.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.loratwin.app.cluster.EmbeddedBroker;
import org.loratwin.app.runtime.StreamsTuning;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.monitor.MonitorSettings;
import org.loratwin.topology.monitor.MonitorTopology;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;

/**
 * The monitor topology's events per CPU-second, beside an exactly-once pass-through of the same events with the same
 * settings. The CPU is the whole process's, the broker's included. Arguments: the events, then the numbers of devices.
 * With {@code -Dstreams-cache=true} it also counts on Kafka Streams' own cache, which takes several times as long.
 */
public final class MonitorThroughput {
    private static final int PARTITIONS = 4;
    private static final int WARM_UP_EVENTS = 300_000;

    private final String bootstrap;
    private final Admin admin;
    private final Path state;
    private int runs;

    private MonitorThroughput(String bootstrap, Admin admin, Path state) {
        this.bootstrap = bootstrap;
        this.admin = admin;
        this.state = state;
    }

    public static void main(String[] args) throws Exception {
        int events = args.length > 0 ? Integer.parseInt(args[0]) : 2_000_000;
        List<Integer> sizes = args.length > 1
                ? Stream.of(args).skip(1).map(Integer::valueOf).toList()
                : List.of(250, 10_000, 100_000);
        try (Scratch scratch = Scratch.make();
                EmbeddedBroker broker = EmbeddedBroker.start(scratch.folder().resolve("broker"), 0, Map.of());
                Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, broker.address()))) {
            MonitorThroughput benchmark = new MonitorThroughput(
                    broker.address(), admin, scratch.folder().resolve("state"));
            benchmark.compare(WARM_UP_EVENTS, 5000);
            System.out.printf(
                    "%,d events; events per CPU-second%n%8s %14s %14s %10s %16s %14s%n",
                    events, "devices", "bytes through", "Avro through", "monitor", "share of each", "Streams' cache");
            for (int devices : sizes) {
                System.out.println(benchmark.compare(events, devices));
            }
        }
    }

    private String compare(int events, int devices) throws Exception {
        String prefix = "run" + runs++;
        List<NewTopic> topics = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            topics.add(new NewTopic(topic.fullName(prefix), PARTITIONS, (short) 1).configs(topic.settings()));
        }
        topics.add(new NewTopic(prefix + ".copy", PARTITIONS, (short) 1));
        admin.createTopics(topics).all().get();
        fill(prefix, events, devices);

        List<Topic> uplinks = List.of(Topic.UPLINKS);
        double bytes = events / cpuSeconds(prefix, "bytes", passThrough(prefix, Serdes.ByteArray()), uplinks);
        double avro = events
                / cpuSeconds(
                        prefix,
                        "avro",
                        passThrough(
                                prefix,
                                Serdes.<UplinkEnvelope>serdeFrom(
                                        (topic, value) -> Codecs.UPLINK.encode(value),
                                        (topic, value) -> Codecs.UPLINK.decode(value))),
                        uplinks);
        Topology topology = MonitorTopology.build(new MonitorSettings(
                prefix, PARTITIONS, (id, name) -> Network.POLICY, MonitorSettings.cachedDevices(PARTITIONS), 1));
        double monitor = events / cpuSeconds(prefix, "monitor", topology, List.of(Topic.UPLINKS, Topic.REPORTS));
        double streamsCache = Boolean.getBoolean("streams-cache")
                ? events / cpuSeconds(prefix, "cache", StreamsCacheTopology.build(prefix), uplinks)
                : Double.NaN;
        return String.format(
                Locale.ROOT,
                "%,8d %,14.0f %,14.0f %,10.0f %7.0f %% %4.0f %% %,14.0f",
                devices,
                bytes,
                avro,
                monitor,
                100 * monitor / bytes,
                100 * monitor / avro,
                streamsCache);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void fill(String prefix, int events, int devices) {
        Map<String, Object> settings = Map.of(
                ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                bootstrap,
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10,
                ProducerConfig.LINGER_MS_CONFIG,
                100,
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "lz4");
        Network network = new Network(devices);
        try (Producer<String, byte[]> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            for (int i = 0; i < events; i++) {
                producer.send(RecordType.UPLINK.record(prefix, null, new UplinkEnvelope(network.next(), true, null)));
            }
        }
    }

    private static <V> Topology passThrough(String prefix, Serde<V> values) {
        return new Topology()
                .addSource("in", new StringDeserializer(), values.deserializer(), Topic.UPLINKS.fullName(prefix))
                .addSink("out", prefix + ".copy", new StringSerializer(), values.serializer(), "in");
    }

    /** Returns the CPU time from the end of start-up until those topics are processed and committed. */
    private double cpuSeconds(String prefix, String name, Topology topology, List<Topic> inputs) throws Exception {
        String group = prefix + "." + name;
        Map<String, Object> settings = StreamsTuning.settings(group, state);
        settings.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        try (KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(settings))) {
            CompletableFuture<Double> start = new CompletableFuture<>();
            streams.setStateListener((now, before) -> {
                if (now == KafkaStreams.State.RUNNING) {
                    start.complete(Scratch.cpuSeconds());
                }
            });
            streams.start();
            for (Topic input : inputs) {
                while (!committed(group, input.fullName(prefix))) {
                    Thread.sleep(200);
                }
            }
            return Scratch.cpuSeconds() - start.get();
        }
    }

    private boolean committed(String group, String topic) throws Exception {
        Map<TopicPartition, OffsetSpec> partitions = IntStream.range(0, PARTITIONS)
                .boxed()
                .collect(Collectors.toMap(
                        partition -> new TopicPartition(topic, partition), unused -> OffsetSpec.latest()));
        Map<TopicPartition, OffsetAndMetadata> done = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        return admin.listOffsets(partitions).all().get().entrySet().stream().allMatch(end -> {
            OffsetAndMetadata offset = done.get(end.getKey());
            // A transaction's end takes an offset too.
            return (offset == null ? 0 : offset.offset()) >= end.getValue().offset() - 1;
        });
    }
}
