package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import io.moquette.broker.security.IAuthorizatorPolicy;
import io.moquette.broker.subscriptions.Topic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Moquette on loopback, with one user, and a network server on it. */
public final class TestBroker implements AutoCloseable {
    public static final String USER = "plant@ttn";
    public static final String PASSWORD = "correct horse";

    private final Properties properties = new Properties();
    private final BlockingQueue<TestServer.Published> downlinks = new LinkedBlockingQueue<>();
    private final int port = freePort();
    private Server server;
    private TestServer client;

    public TestBroker(Path data, Map<String, String> more) throws IOException {
        properties.putAll(Map.of(
                "host",
                "127.0.0.1",
                "port",
                "" + port,
                "telemetry_enabled",
                "false",
                "persistence_enabled",
                "false",
                "data_path",
                data.toString(),
                "allow_anonymous",
                "false",
                "immediate_buffer_flush",
                "true",
                "session_queue_size",
                "100000"));
        properties.putAll(more);
        start();
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public int port() {
        return port;
    }

    /** Starts with no sessions. Nobody may read topics under "secret/". */
    public void start() throws IOException {
        server = new Server();
        server.startServer(
                new MemoryConfig(properties),
                List.of(),
                null,
                (clientId, user, password) -> USER.equals(user) && Arrays.equals(password, PASSWORD.getBytes(UTF_8)),
                new IAuthorizatorPolicy() {
                    @Override
                    public boolean canWrite(Topic topic, String user, String clientId) {
                        return true;
                    }

                    @Override
                    public boolean canRead(Topic topic, String user, String clientId) {
                        return !topic.toString().startsWith("secret/");
                    }
                });
        client = new TestServer(port, downlinks::add);
    }

    /** Returns once the broker has the message. */
    public void publish(String topic, byte[] payload) {
        client.publish(topic, payload);
    }

    public void publish(String topic, String payload) {
        publish(topic, payload.getBytes(UTF_8));
    }

    public BlockingQueue<TestServer.Published> downlinks() {
        return downlinks;
    }

    @Override
    public void close() {
        if (server != null) {
            client.close();
            server.stopServer();
            server = null;
        }
    }
}
