package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.exceptions.MqttSessionExpiredException;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Plays a network server on an MQTT broker: it publishes uplinks and hears downlinks. */
public final class TestServer implements AutoCloseable {
    private final Mqtt3BlockingClient client;

    /** A message on a downlink topic. */
    public record Published(String topic, ByteString payload) {}

    public TestServer(int port, Consumer<Published> downlinks) {
        // Moquette drops a client whose first subscription overtakes its own note that the client has connected.
        client = await().pollDelay(Duration.ZERO)
                .pollInSameThread()
                .ignoreException(MqttSessionExpiredException.class)
                .until(() -> subscribed(port, downlinks), Objects::nonNull);
    }

    private static Mqtt3BlockingClient subscribed(int port, Consumer<Published> downlinks) {
        Mqtt3BlockingClient client = Mqtt3Client.builder()
                .identifier("server")
                .serverHost("127.0.0.1")
                .serverPort(port)
                .buildBlocking();
        client.connectWith()
                .simpleAuth()
                .username(TestBroker.USER)
                .password(TestBroker.PASSWORD.getBytes(UTF_8))
                .applySimpleAuth()
                .send();
        client.toAsync()
                .publishes(
                        MqttGlobalPublishFilter.ALL,
                        publish -> downlinks.accept(new Published(
                                publish.getTopic().toString(), ByteString.copyFrom(publish.getPayloadAsBytes()))));
        for (String filter : List.of(
                "application/+/device/+/command/down",
                "+/application/+/device/+/command/down",
                "application/+/device/+/tx",
                "v3/+/devices/+/down/push")) {
            client.subscribeWith().topicFilter(filter).send();
        }
        return client;
    }

    /** Returns once the broker has the message. */
    public void publish(String topic, byte[] payload) {
        publish(topic, payload, MqttQos.AT_LEAST_ONCE);
    }

    public void publish(String topic, byte[] payload, MqttQos qos) {
        client.publishWith().topic(topic).qos(qos).payload(payload).send();
    }

    @Override
    public void close() {
        client.disconnect();
    }
}
