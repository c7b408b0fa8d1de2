package org.loratwin.topology;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongUnaryOperator;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.test.TestRecord;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.monitor.MonitorSettings;
import org.loratwin.topology.monitor.MonitorTopology;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.twin.TwinTopology;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.Predictor;

/** Both topologies in test drivers, with the topics between them carried by hand. */
public final class Drivers implements AutoCloseable {
    private static final String PREFIX = "test";

    private final TopologyTestDriver monitor;
    private final TopologyTestDriver twin;
    private final ExecutorService workers = Executors.newSingleThreadExecutor();
    private final Map<Topic, List<TestRecord<String, byte[]>>> seen = new EnumMap<>(Topic.class);

    /** Two cached devices make the stores do the work. */
    public Drivers(Path state, Policy policy, Predictor predictor) {
        this(state, policy, predictor, new DeviceLimit());
    }

    public Drivers(Path state, Policy policy, Predictor predictor, DeviceLimit limit) {
        monitor = driver(
                MonitorTopology.build(new MonitorSettings(
                        PREFIX, 1, (id, name) -> policy, 2, 6, LongUnaryOperator.identity(), limit)),
                state.resolve("monitor"));
        twin = driver(TwinTopology.build(PREFIX, predictor, workers), state.resolve("twin"));
    }

    private static TopologyTestDriver driver(Topology topology, Path state) {
        Properties settings = new Properties();
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return new TopologyTestDriver(topology, settings, Instant.ofEpochMilli(Uplinks.START_MS));
    }

    public <V> void send(RecordType<V> type, V value) {
        Headers headers = new RecordHeaders();
        input(type.topic()).pipeInput(new TestRecord<>(type.key(value), type.encode(value, headers), headers));
    }

    /** Sends a real-time uplink. */
    public void send(Uplink uplink) {
        send(RecordType.UPLINK, new UplinkEnvelope(uplink, true, null));
    }

    /** Sends a real-time uplink that its writer stamped with that time. */
    public void sendWrittenAt(Uplink uplink, long writtenMs) {
        input(Topic.UPLINKS).pipeInput("key", Codecs.UPLINK.encode(new UplinkEnvelope(uplink, true, null)), writtenMs);
    }

    public void sendBytes(Topic topic, byte[] bytes) {
        input(topic).pipeInput("key", bytes);
    }

    private TestInputTopic<String, byte[]> input(Topic topic) {
        return (topic == Topic.TWIN_REQUESTS ? twin : monitor)
                .createInputTopic(topic.fullName(PREFIX), new StringSerializer(), new ByteArraySerializer());
    }

    public void advance(Duration time) {
        monitor.advanceWallClockTime(time);
    }

    /** Lets the twin answer, until no request is left. */
    public void answer() throws Exception {
        for (List<TestRecord<String, byte[]>> requests = take(monitor, Topic.TWIN_REQUESTS);
                !requests.isEmpty();
                requests = take(monitor, Topic.TWIN_REQUESTS)) {
            for (TestRecord<String, byte[]> request : requests) {
                pass(Topic.TWIN_REQUESTS, request);
                finishPrediction();
            }
            List.of(Topic.CONTROL, Topic.TWIN_ANSWERS, Topic.DEVICE_UPDATES).forEach(this::carry);
        }
    }

    /** Waits for the twin's running prediction, and lets it send the answer. */
    public void finishPrediction() throws Exception {
        workers.submit(() -> {}).get();
        twin.advanceWallClockTime(Duration.ofSeconds(1));
    }

    /** Drops the requests that the twin has not been given. */
    public void loseRequests() {
        take(monitor, Topic.TWIN_REQUESTS);
    }

    private void carry(Topic topic) {
        take(twin, topic).stream()
                .filter(record -> topic != Topic.PROGRESS && topic != Topic.TWIN_REQUESTS)
                .forEach(record -> pass(topic, record));
    }

    private void pass(Topic topic, TestRecord<String, byte[]> record) {
        input(topic).pipeInput(new TestRecord<>(record.key(), record.value(), record.headers()));
    }

    private List<TestRecord<String, byte[]>> take(TopologyTestDriver driver, Topic topic) {
        List<TestRecord<String, byte[]>> records = driver.createOutputTopic(
                        topic.fullName(PREFIX), new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
        seen.computeIfAbsent(topic, key -> new ArrayList<>()).addAll(records);
        return records;
    }

    /** Returns all that was ever written to a topic. */
    public List<TestRecord<String, byte[]>> records(Topic topic) {
        take(monitor, topic);
        carry(topic);
        return seen.get(topic);
    }

    public <V> List<V> all(RecordType<V> type) {
        return records(type.topic()).stream()
                .filter(record -> record.value() != null && type.codec().announces(record.value()))
                .map(record -> type.codec().decode(type.wholeValue(record.value(), record.headers())))
                .toList();
    }

    public <V> V last(RecordType<V> type) {
        List<V> values = all(type);
        return values.get(values.size() - 1);
    }

    /** Returns the keys whose latest record has a value, as compaction would leave them. */
    public Set<String> compactedKeys(Topic topic) {
        Map<String, byte[]> latest = new TreeMap<>();
        records(topic).forEach(record -> latest.compute(record.key(), (key, before) -> record.value()));
        return latest.keySet();
    }

    /** Returns the keys in the store of the monitor's processor with that name. */
    public List<String> storedKeys(String processor) {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries =
                monitor.<String, byte[]>getKeyValueStore(processor).all()) {
            entries.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    @Override
    public void close() {
        workers.shutdownNow();
        monitor.close();
        twin.close();
    }
}
