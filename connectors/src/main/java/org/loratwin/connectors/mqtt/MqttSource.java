package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.TopicHints;
import org.loratwin.connectors.source.DecodedMessage;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.ReplyTo;
import org.loratwin.connectors.source.Source;
import org.loratwin.connectors.source.SourceHealth;
import org.loratwin.connectors.source.UplinkWriter;
import org.loratwin.twin.device.Downlink;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one MQTT 3.1.1 connection. Its session outlives it, so a broker holds messages above QoS 0 while we are away.
 * Each connection has a client of its own, since a client would send on the next what it could not on the last.
 */
public final class MqttSource implements Source {
    private static final Logger LOG = LoggerFactory.getLogger(MqttSource.class);
    private static final int BACKLOG_MESSAGES = 100_000;

    private final MqttSettings settings;
    private final String clientId;
    private final MessageDecoder decoder;
    private final SourceHealth health;
    private final MessageQueue backlog;
    private final RedeliveryFilter redeliveries = new RedeliveryFilter();
    private final Thread thread;
    private volatile @Nullable Mqtt3AsyncClient connected;

    /** Starts to connect. {@code instanceId} must be the same after a restart, and differ between instances. */
    public MqttSource(MqttSettings settings, String instanceId, MessageDecoder decoder, UplinkWriter uplinkWriter) {
        this.settings = settings;
        this.decoder = decoder;
        // Every broker takes 23 letters and digits.
        String digest = UUID.nameUUIDFromBytes((instanceId + settings.name()).getBytes(UTF_8))
                .toString();
        clientId = Objects.requireNonNullElse(settings.clientId(), "loratwin" + digest.substring(digest.length() - 12));
        health = new SourceHealth(settings.name(), settings.url());
        backlog = new MessageQueue(settings.name(), uplinkWriter, BACKLOG_MESSAGES);
        thread = new Thread(this::stayConnected, "loratwin-mqtt-" + settings.name());
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public SourceHealth health() {
        return health;
    }

    /** Returns the way back for an uplink that came by another source, or null if it is not this one's server's. */
    public @Nullable ReplyTo replyTo(Event.Up up) {
        return DownlinkMessages.usualReply(up, settings);
    }

    /** Publishes at QoS 0, so that no broker keeps a downlink until it is stale. The device's frames show if it is lost. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback reports a failure.
    public void send(Downlink downlink, ReplyTo replyTo) {
        Mqtt3AsyncClient client = connected;
        CompletableFuture<?> sent = client == null
                ? CompletableFuture.failedFuture(new IllegalStateException("not connected"))
                : client.publishWith()
                        .topic(replyTo.topic())
                        .payload(DownlinkMessages.body(downlink, replyTo.dialect()))
                        .send();
        sent.whenComplete((result, failure) -> {
            if (failure != null) {
                LOG.warn("Source {} could not send a downlink, which will be retried", settings.name());
            }
        });
    }

    private void stayConnected() {
        try {
            for (long connection = 0; ; connection++) {
                Thread.sleep(health.down(converse(connection)));
            }
        } catch (InterruptedException e) {
            // Closed.
        }
    }

    /** Connects, and returns why the connection failed or ended. */
    private String converse(long connection) throws InterruptedException {
        CompletableFuture<Void> ended = new CompletableFuture<>();
        Mqtt3AsyncClient client = MqttClients.build(settings, clientId, ended);
        // A stored session delivers before any subscription is renewed.
        client.publishes(MqttGlobalPublishFilter.ALL, publish -> receive(publish, connection), Runnable::run, true);
        try {
            client.connectWith()
                    .cleanSession(false)
                    .keepAlive(MqttClients.KEEP_ALIVE_SECONDS)
                    .send()
                    .get();
            for (String topic : settings.topics()) {
                if (!MqttClients.subscribe(client, topic)) {
                    return MqttClients.refusedSubscription(topic);
                }
            }
            connected = client;
            health.up();
            ended.get();
            return "closed the connection";
        } catch (ExecutionException e) {
            return MqttClients.reason(settings, e);
        } catch (TimeoutException e) {
            return "does not answer a subscription";
        } catch (RuntimeException e) {
            return "failed unexpectedly: " + e;
        } finally {
            connected = null;
            MqttClients.disconnect(client);
        }
    }

    private void receive(Mqtt3Publish publish, long connection) {
        String topic = publish.getTopic().toString();
        byte[] payload = publish.getPayloadAsBytes();
        boolean paced = publish.getQos() != MqttQos.AT_MOST_ONCE;
        DecodedMessage message = paced && redeliveries.seenBefore(payload, connection)
                ? DecodedMessage.NOTHING
                : decoder.decode(
                        settings.name() + ": " + EventLimits.excerpt(topic),
                        payload,
                        TopicHints.eventType(topic),
                        System.currentTimeMillis(),
                        up -> DownlinkMessages.replyOn(topic, up, settings));
        backlog.add(message, paced, publish::acknowledge);
    }

    @Override
    public void close() {
        backlog.close();
        thread.interrupt();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(2));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
