package org.loratwin.app.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.loratwin.app.Programs;

/**
 * Mosquitto, with a subscriber that hears every message that the broker acknowledges, also around a kill: at QoS 0 it is
 * sent each at once, and its stored session holds those that come before it is back.
 */
public final class MosquittoServer extends LocalServer {
    public final Queue<Heard> heard = new ConcurrentLinkedQueue<>();

    /** One message. */
    public record Heard(String topic, String body) {}

    private MosquittoServer() throws IOException {}

    public static MosquittoServer started() throws IOException {
        Programs.require("mosquitto");
        MosquittoServer server = new MosquittoServer();
        Files.writeString(
                server.folder.resolve("mosquitto.conf"), """
                listener %d 127.0.0.1
                allow_anonymous true
                max_queued_messages 0
                set_tcp_nodelay true
                queue_qos0_messages true
                persistence true
                autosave_interval 1
                user %s
                """.formatted(server.port, System.getProperty("user.name")));
        server.start();
        return server;
    }

    @Override
    List<String> command() {
        return List.of(Programs.require("mosquitto").getPath(), "-c", "mosquitto.conf");
    }

    @Override
    Callable<Boolean> answering() {
        return () -> {
            Mqtt3AsyncClient client = Mqtt3Client.builder()
                    .identifier("subscriber")
                    .serverHost("127.0.0.1")
                    .serverPort(port)
                    .buildAsync();
            client.publishes(
                    MqttGlobalPublishFilter.ALL,
                    message -> heard.add(
                            new Heard(message.getTopic().toString(), new String(message.getPayloadAsBytes(), UTF_8))));
            client.connectWith().cleanSession(false).send().join();
            client.subscribeWith()
                    .topicFilter("#")
                    .qos(MqttQos.AT_MOST_ONCE)
                    .send()
                    .join();
            return true;
        };
    }

    public String keys() {
        return "mqtt: 'mqtt://127.0.0.1:" + port + "'";
    }
}
