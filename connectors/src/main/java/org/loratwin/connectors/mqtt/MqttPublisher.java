package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;

/** Publishes each record as one message at QoS 1. It keeps no session: what was not acknowledged is written again. */
public final class MqttPublisher<T> implements Sink<T> {
    private final MqttSettings settings;
    private final Function<T, String> topic;
    private final Function<T, String> body;
    private @Nullable Mqtt3AsyncClient client;

    public MqttPublisher(MqttSettings settings, Function<T, String> topic, Function<T, String> body) {
        this.settings = settings;
        this.topic = topic;
        this.body = body;
    }

    @Override
    public String address() {
        return settings.url();
    }

    @Override
    public void check() throws DeliveryException, InterruptedException {
        MqttClients.check(settings);
    }

    @Override
    public void write(List<T> records) throws DeliveryException, InterruptedException {
        List<Mqtt3Publish> messages = messages(records);
        Mqtt3AsyncClient connected = connected();
        List<CompletableFuture<Mqtt3Publish>> sent =
                messages.stream().map(connected::publish).toList();
        try {
            for (CompletableFuture<Mqtt3Publish> acknowledged : sent) {
                acknowledged.get(MqttClients.ANSWER_SECONDS, TimeUnit.SECONDS);
            }
        } catch (ExecutionException e) {
            close();
            throw DeliveryException.forNow(
                    "closed the connection; if it does so each time, check the user's rights", e);
        } catch (TimeoutException e) {
            close();
            throw DeliveryException.forNow("does not acknowledge a message", e);
        }
    }

    private List<Mqtt3Publish> messages(List<T> records) throws DeliveryException {
        List<Mqtt3Publish> messages = new ArrayList<>(records.size());
        try {
            for (T record : records) {
                messages.add(Mqtt3Publish.builder()
                        .topic(topic.apply(record))
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .payload(body.apply(record).getBytes(UTF_8))
                        .build());
            }
        } catch (IllegalArgumentException e) {
            throw new DeliveryException(
                    DeliveryException.Scope.SOME_RECORDS, "cannot take a message's topic, which is too long", e);
        }
        return messages;
    }

    private Mqtt3AsyncClient connected() throws DeliveryException, InterruptedException {
        if (client == null || !client.getState().isConnected()) {
            client = MqttClients.connectClean(
                    settings, Objects.requireNonNullElseGet(settings.clientId(), MqttClients::randomId));
        }
        return client;
    }

    @Override
    public void close() {
        if (client != null) {
            MqttClients.disconnect(client);
            client = null;
        }
    }
}
