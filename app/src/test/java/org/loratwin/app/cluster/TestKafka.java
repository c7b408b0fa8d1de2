package org.loratwin.app.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.loratwin.topology.topic.RecordType;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** One real broker for all tests of this JVM: in a container where a Docker engine answers, else the embedded one. */
public final class TestKafka {
    private static final AtomicInteger PREFIXES = new AtomicInteger();
    private static String address;

    private TestKafka() {}

    public static synchronized String address() {
        if (address == null) {
            address = DockerClientFactory.instance().isDockerAvailable() ? container() : embedded();
        }
        return address;
    }

    private static String container() {
        KafkaContainer container = new KafkaContainer("apache/kafka:4.1.0");
        container.start();
        return container.getBootstrapServers();
    }

    private static String embedded() {
        try {
            Path logs = Files.createTempDirectory("loratwin-test-broker");
            EmbeddedBroker broker = EmbeddedBroker.start(logs);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                broker.close();
                DataFolder.delete(logs);
            }));
            return broker.address();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a prefix that no other test has. */
    public static String prefix() {
        return "test" + PREFIXES.incrementAndGet();
    }

    /** Returns settings for new topics of two partitions on the shared broker. */
    public static KafkaSettings settings(Path data) {
        return new KafkaSettings(address(), data, prefix(), 2, null, Map.of(), 6000);
    }

    /** Returns all that is committed on a topic. */
    public static <V> List<V> read(KafkaSettings settings, RecordType<V> type) {
        List<V> values = new ArrayList<>();
        try (ClusterConnection connection = ClusterConnection.toExisting(settings)) {
            TopicReader.read(connection.cluster(), type.topic(), new TopicReader.Listener() {
                @Override
                public void record(ConsumerRecord<String, byte[]> record) {
                    V value = type.decodeOrNull(record);
                    if (value != null) {
                        values.add(value);
                    }
                }

                @Override
                public boolean pause(boolean atEnd) {
                    return !atEnd;
                }
            });
        }
        return values;
    }

    /** Prepares the folder of one node of a cluster. */
    public static void format(Path logs, int node, String clusterId) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(node)
                .setClusterId(clusterId)
                .addDirectory(logs.toString())
                .setMetadataLogDirectory(logs.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }
}
