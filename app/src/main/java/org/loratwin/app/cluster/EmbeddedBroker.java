package org.loratwin.app.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A single-node KRaft broker in this process, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final String CONTROLLER = "CONTROLLER";
    private static final Map<String, String> SETTINGS = Map.ofEntries(
            Map.entry("process.roles", "broker,controller"),
            Map.entry("node.id", "1"),
            Map.entry("controller.listener.names", CONTROLLER),
            Map.entry("auto.create.topics.enable", "false"),
            // One node has no replicas, and nobody to wait for.
            Map.entry("offsets.topic.replication.factor", "1"),
            Map.entry("offsets.topic.num.partitions", "1"),
            Map.entry("transaction.state.log.replication.factor", "1"),
            Map.entry("transaction.state.log.min.isr", "1"),
            Map.entry("transaction.state.log.num.partitions", "1"),
            Map.entry("group.initial.rebalance.delay.ms", "0"),
            Map.entry("controlled.shutdown.enable", "false"),
            // After a crash it waits for its own last session and open transactions to expire.
            Map.entry("broker.session.timeout.ms", "4000"),
            Map.entry("broker.heartbeat.interval.ms", "500"),
            Map.entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000"),
            // A folder may rest for years; without its offsets, the uplinks that it still holds would count again.
            Map.entry(
                    "offsets.retention.minutes",
                    String.valueOf(Duration.ofDays(36_500).toMinutes())),
            Map.entry("offsets.topic.segment.bytes", String.valueOf(8 << 20)),
            Map.entry("transaction.state.log.segment.bytes", String.valueOf(8 << 20)),
            // Registering thousands of metrics with JMX would slow the start.
            Map.entry("metric.reporters", ""),
            Map.entry("metrics.jmx.exclude", ".*"),
            // It shares a heap and a few cores with the topologies.
            Map.entry("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20)),
            Map.entry("log.index.size.max.bytes", String.valueOf(2 << 20)),
            Map.entry("num.network.threads", "1"),
            Map.entry("num.io.threads", "2"),
            Map.entry("background.threads", "2"));

    static {
        // The broker asks Log4j for its loggers, which would otherwise complain that it has no implementation.
        System.getProperties().putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    }

    private final KafkaRaftServer server;
    private final String address;

    private EmbeddedBroker(KafkaRaftServer server, String address) {
        this.server = server;
        this.address = address;
    }

    /** Starts on a free port, with its logs in that folder. */
    static EmbeddedBroker start(Path logs) {
        return start(logs, 0, Map.of());
    }

    /** Starts on that port, or a free one for 0, with more settings over ours. */
    public static EmbeddedBroker start(Path logs, int port, Map<String, String> more) {
        // Kafka halts the process when its disk fails, and says why only in its own log.
        Exit.setHaltProcedure((status, message) -> {
            System.err.println("loratwin: the embedded broker cannot go on: " + diskState(logs));
            Runtime.getRuntime().halt(1);
        });
        try {
            String address;
            String controller;
            try (ServerSocket first = freePort();
                    ServerSocket second = freePort()) {
                address = HOST + ":" + (port > 0 ? port : first.getLocalPort());
                controller = HOST + ":" + second.getLocalPort();
            }
            Properties settings = new Properties();
            settings.putAll(SETTINGS);
            settings.put("log.dir", logs.toString());
            settings.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
            settings.put("controller.quorum.voters", "1@" + controller);
            settings.putAll(more);
            format(logs);
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, address);
        } catch (Exception e) {
            throw new IllegalStateException("the embedded broker did not start in " + logs, e);
        }
    }

    private static String diskState(Path logs) {
        return "it failed to read or write " + logs + ", whose disk has "
                + (logs.toFile().getUsableSpace() >> 20) + " MiB free; if that disk is full, make room and start again";
    }

    private static ServerSocket freePort() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    private static void format(Path logs) throws Exception {
        if (!Files.exists(logs.resolve("meta.properties"))) {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        }
    }

    /** Returns its {@code host:port}. */
    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
