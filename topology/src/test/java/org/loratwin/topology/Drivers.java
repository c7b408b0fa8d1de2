package org.loratwin.topology;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.loratwin.topology.codec.Codec;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.monitor.MonitorSettings;
import org.loratwin.topology.monitor.MonitorTopology;
import org.loratwin.topology.twin.TwinTopology;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.Predictor;

/** Both topologies in test drivers, with the topics between them carried by hand. */
final class Drivers implements AutoCloseable {
    private static final String PREFIX = "test";

    private final TopologyTestDriver monitor;
    private final TopologyTestDriver twin;
    private final ExecutorService workers = Executors.newSingleThreadExecutor();
    private final Map<Topic, List<Object>> seen = new EnumMap<>(Topic.class);

    /** Two cached devices make the stores do the work. */
    Drivers(Path state, Policy policy, Predictor predictor) {
        monitor = driver(
                MonitorTopology.build(new MonitorSettings(PREFIX, 1, (id, name) -> policy, 2, 6)),
                state.resolve("monitor"));
        twin = driver(TwinTopology.build(PREFIX, predictor, workers), state.resolve("twin"));
    }

    private static TopologyTestDriver driver(Topology topology, Path state) {
        Properties settings = new Properties();
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return new TopologyTestDriver(topology, settings, Instant.ofEpochMilli(Uplinks.START_MS));
    }

    void send(Topic topic, Object value) {
        sendBytes(topic, Codec.encode(value));
    }

    /** Sends a live uplink that was written a minute before the drivers started. */
    void sendFromBacklog(Uplink uplink) {
        monitor.createInputTopic(Topic.UPLINKS.fullName(PREFIX), new StringSerializer(), new ByteArraySerializer())
                .pipeInput("key", Codec.encode(new UplinkEnvelope(uplink, true, null)), Uplinks.START_MS - 60_000);
    }

    void sendBytes(Topic topic, byte[] bytes) {
        (topic == Topic.TWIN_REQUESTS ? twin : monitor)
                .createInputTopic(topic.fullName(PREFIX), new StringSerializer(), new ByteArraySerializer())
                .pipeInput("key", bytes);
    }

    void advance(Duration time) {
        monitor.advanceWallClockTime(time);
    }

    /** Lets the twin answer, until no request is left. */
    void answer() throws Exception {
        for (List<Object> requests = take(monitor, Topic.TWIN_REQUESTS);
                !requests.isEmpty();
                requests = take(monitor, Topic.TWIN_REQUESTS)) {
            for (Object request : requests) {
                send(Topic.TWIN_REQUESTS, request);
                workers.submit(() -> {}).get();
                twin.advanceWallClockTime(Duration.ofSeconds(1));
            }
            // Control comes first, which is the harder order for a site.
            for (Topic topic : List.of(Topic.CONTROL, Topic.TWIN_ANSWERS, Topic.NOTES)) {
                take(twin, topic).forEach(value -> send(topic, value));
            }
        }
    }

    private List<Object> take(TopologyTestDriver driver, Topic topic) {
        List<Object> values = driver.createOutputTopic(
                        topic.fullName(PREFIX),
                        new StringDeserializer(),
                        Codec.serde().deserializer())
                .readValuesToList();
        seen.computeIfAbsent(topic, key -> new ArrayList<>()).addAll(values);
        return values;
    }

    /** Returns all that was ever written to a topic. */
    <V> List<V> all(Topic topic, Class<V> kind) {
        take(monitor, topic);
        take(twin, topic).stream().filter(value -> topic != Topic.PROGRESS).forEach(value -> send(topic, value));
        return seen.get(topic).stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <V> V last(Topic topic, Class<V> kind) {
        List<V> values = all(topic, kind);
        return values.get(values.size() - 1);
    }

    @Override
    public void close() {
        workers.shutdownNow();
        monitor.close();
        twin.close();
    }
}
