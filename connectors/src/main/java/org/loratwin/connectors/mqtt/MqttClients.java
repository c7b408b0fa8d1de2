package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttClientTransportConfig;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuthBuilder;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.loratwin.connectors.client.ConnectionFailures;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Tls;

/** Makes clients for a broker, and says why one fails. */
public final class MqttClients {
    static final int ANSWER_SECONDS = 10;
    static final int KEEP_ALIVE_SECONDS = 20;

    private MqttClients() {}

    /** Connects and subscribes once, under an ID of its own, so that a running service keeps its session. */
    public static void check(MqttSettings settings) throws DeliveryException, InterruptedException {
        Mqtt3AsyncClient client = connectClean(settings, randomId());
        try {
            for (String topic : settings.topics()) {
                // A member of a shared subscription would be dealt messages that the service needs.
                if (!subscribe(client, topic.replaceFirst("^\\$(share/[^/]+|queue)/", ""))) {
                    throw DeliveryException.forNow(refusedSubscription(topic), null);
                }
            }
        } catch (ExecutionException e) {
            throw DeliveryException.forNow(reason(settings, e), e);
        } catch (TimeoutException e) {
            throw DeliveryException.forNow("does not answer a subscription", e);
        } finally {
            disconnect(client);
        }
    }

    /** Every broker takes 23 letters and digits. */
    static String randomId() {
        String random = UUID.randomUUID().toString();
        return "loratwin" + random.substring(random.length() - 12);
    }

    /** Connects with a session that ends with the connection. */
    static Mqtt3AsyncClient connectClean(MqttSettings settings, String clientId)
            throws DeliveryException, InterruptedException {
        Mqtt3AsyncClient client = build(settings, clientId, new CompletableFuture<>());
        try {
            client.connectWith().keepAlive(KEEP_ALIVE_SECONDS).send().get();
            return client;
        } catch (ExecutionException e) {
            throw DeliveryException.forNow(reason(settings, e), e);
        }
    }

    /** Returns a client that completes {@code ended} when its connection ends. */
    static Mqtt3AsyncClient build(MqttSettings settings, String clientId, CompletableFuture<Void> ended) {
        Tls tls = settings.tls();
        MqttClientSslConfig ssl = tls == null
                ? null
                : MqttClientSslConfig.builder()
                        .trustManagerFactory(tls.trust())
                        .keyManagerFactory(tls.identity())
                        .build();
        Mqtt3ClientBuilder builder = Mqtt3Client.builder()
                .identifier(clientId)
                .transportConfig(MqttClientTransportConfig.builder()
                        .serverHost(settings.host())
                        .serverPort(settings.port())
                        .sslConfig(ssl)
                        .socketConnectTimeout(ANSWER_SECONDS, TimeUnit.SECONDS)
                        .mqttConnectTimeout(ANSWER_SECONDS, TimeUnit.SECONDS)
                        .build())
                .addDisconnectedListener(context -> ended.complete(null));
        String username = settings.username();
        String password = settings.password();
        if (username != null) {
            Mqtt3SimpleAuthBuilder.Complete user = Mqtt3SimpleAuth.builder().username(username);
            builder = builder.simpleAuth((password == null ? user : user.password(password.getBytes(UTF_8))).build());
        }
        return builder.buildAsync();
    }

    /** Returns whether the broker granted it. */
    static boolean subscribe(Mqtt3AsyncClient client, String topic)
            throws InterruptedException, ExecutionException, TimeoutException {
        try {
            client.subscribeWith()
                    .topicFilter(topic)
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .send()
                    .get(ANSWER_SECONDS, TimeUnit.SECONDS);
            return true;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Mqtt3SubAckException) {
                return false;
            }
            throw e;
        }
    }

    static String refusedSubscription(String topic) {
        return "refuses the subscription to " + topic + "; check the user's rights";
    }

    static void disconnect(Mqtt3AsyncClient client) {
        client.disconnect()
                .exceptionally(failure -> null)
                .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                .join();
    }

    static String reason(MqttSettings settings, Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Mqtt3ConnAckException refusal) {
                return switch (refusal.getMqttMessage().getReturnCode()) {
                    case BAD_USER_NAME_OR_PASSWORD, NOT_AUTHORIZED ->
                        "refuses our credentials; check the username and password";
                    case IDENTIFIER_REJECTED -> "refuses our client-id";
                    default ->
                        "refuses the connection: " + refusal.getMqttMessage().getReturnCode();
                };
            }
        }
        boolean tls = settings.tls() != null;
        return Objects.requireNonNullElse(
                ConnectionFailures.tlsMismatch(settings.host(), settings.port(), tls, tls ? "mqtt://" : "mqtts://"),
                ConnectionFailures.describe(failure));
    }
}
