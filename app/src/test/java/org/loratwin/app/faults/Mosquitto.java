package org.loratwin.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.loratwin.app.Programs;
import org.loratwin.connectors.mqtt.TestBroker;
import org.loratwin.connectors.mqtt.TestServer;

/**
 * Mosquitto on loopback, with a network server on it. Moquette will not do for faults: it numbers packets anew on each
 * connection, and so can overwrite a message that the last one left unacknowledged.
 */
final class Mosquitto implements AutoCloseable {
    final int port = TestBroker.freePort();
    private final AtomicLong downlinks = new AtomicLong();
    private final Queue<TestServer.Published> queued = new ConcurrentLinkedQueue<>();
    private final ChildProcess process;
    private final TestServer server;

    Mosquitto(Path folder) throws IOException {
        Path settings = Files.writeString(folder.resolve("mosquitto.conf"), """
                listener %d 127.0.0.1
                allow_anonymous true
                max_queued_messages 0
                set_tcp_nodelay true
                """.formatted(port));
        process = new ChildProcess(
                        folder.resolve("mosquitto.log"),
                        List.of(Programs.require("mosquitto").getPath(), "-c", settings.toString()))
                .start();
        await().atMost(ExactnessCheck.PATIENCE).until(() -> process.said("running") > 0);
        server = new TestServer(port, downlink -> {
            downlinks.incrementAndGet();
            queued.add(downlink);
        });
    }

    void publish(String topic, String event) {
        server.publish(topic, event.getBytes(UTF_8));
    }

    /** Removes and returns the oldest downlink that waits, or null. */
    TestServer.Published nextDownlink() {
        return queued.poll();
    }

    void publishUnqueued(String topic, String event) {
        server.publish(topic, event.getBytes(UTF_8), MqttQos.AT_MOST_ONCE);
    }

    /** Returns how many lines of its log hold that text. */
    long said(String text) throws IOException {
        return process.said(text);
    }

    long downlinks() {
        return downlinks.get();
    }

    @Override
    public void close() {
        try (process) {
            server.close();
        }
    }
}
