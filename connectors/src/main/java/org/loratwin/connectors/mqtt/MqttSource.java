package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.util.List;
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
import org.loratwin.connectors.source.SourceJournal;
import org.loratwin.connectors.source.UplinkWriter;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.warning.Warning;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one MQTT 3.1.1 connection. Its session outlives it, so a broker holds messages above QoS 0 while we are away.
 * Each connection has a client of its own, since a client would send on the next what it could not on the last.
 */
public final class MqttSource implements Source {
    private static final Logger LOG = LoggerFactory.getLogger(MqttSource.class);
    private static final int BACKLOG_MESSAGES = 100_000;

    /** A connection that dies in silence is noticed when a ping, sent after one keep-alive time, has waited another. */
    private static final long UNNOTICED_MS = 2000L * MqttClients.KEEP_ALIVE_SECONDS;

    private final MqttSettings settings;
    private final String clientId;
    private final MessageDecoder decoder;
    private final SourceJournal journal;
    private final SourceHealth health;
    private final MessageQueue backlog;
    private final Subscriptions subscriptions;
    private final DownlinkSender downlinks;
    private final RedeliveryFilter redeliveries = new RedeliveryFilter();
    private final Thread thread;
    private volatile @Nullable Mqtt3AsyncClient connected;
    private volatile long lastHeardMs;

    /** Whether the last uplink came at QoS 0; null before the first. */
    private volatile @Nullable Boolean unqueued;

    /**
     * What a source needs from the running service.
     *
     * @param instanceId the same after a restart, and different between instances
     * @param downlinksPerMinute the most that The Things Stack is sent in any minute
     */
    public record Context(
            String instanceId, MessageDecoder decoder, UplinkWriter uplinkWriter, int downlinksPerMinute) {}

    /** Starts to connect. */
    public MqttSource(MqttSettings settings, SourceJournal journal, Context context) {
        this.settings = settings;
        this.journal = journal;
        decoder = context.decoder;
        // Every broker takes 23 letters and digits.
        String digest = UUID.nameUUIDFromBytes((context.instanceId + settings.name()).getBytes(UTF_8))
                .toString();
        clientId = Objects.requireNonNullElse(settings.clientId(), "loratwin" + digest.substring(digest.length() - 12));
        health = new SourceHealth(settings.name(), settings.url());
        MessageQueue queue = new MessageQueue(settings.name(), context.uplinkWriter, BACKLOG_MESSAGES, journal);
        backlog = queue;
        subscriptions = new Subscriptions(settings, journal);
        downlinks = new DownlinkSender(
                settings,
                context.downlinksPerMinute,
                () -> connected,
                subscriptions,
                report -> queue.add(DecodedMessage.of(report), true, () -> {}));
        thread = new Thread(this::stayConnected, "loratwin-mqtt-" + settings.name());
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public SourceHealth health() {
        return health;
    }

    @Override
    public List<BlindSpan> blindSpans() {
        return settings.topics().isEmpty()
                ? List.of()
                : journal.spans(System.currentTimeMillis(), !Boolean.TRUE.equals(unqueued));
    }

    @Override
    public List<Warning> warnings() {
        return Boolean.TRUE.equals(unqueued) ? List.of(qosWarning()) : List.of();
    }

    private Warning qosWarning() {
        return Warning.general(
                "qos-0",
                "Source " + settings.name()
                        + " delivers at QoS 0, so the frames that come while loratwin or the connection is down"
                        + " are gone. They count as blind time, not as radio loss. "
                        + (settings.server() == NetworkServer.THINGS_STACK
                                ? "The Things Stack offers no other QoS; keep restarts short."
                                : "Have the network server publish at QoS 1, as with qos=1 in ChirpStack's [integration.mqtt]."));
    }

    /** Returns the way back for an uplink that came by another source, or null if it is not this one's server's. */
    public @Nullable ReplyTo replyTo(Event.Up up) {
        return DownlinkMessages.usualReply(up, settings);
    }

    /** Takes a downlink without waiting. What becomes of it goes to the writer as a report. */
    public void send(Downlink downlink, ReplyTo replyTo) {
        downlinks.send(downlink, replyTo);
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
            // A broker would keep dealing a shared subscription's messages to a stored session while it is away.
            boolean sessionPresent = client.connectWith()
                    .cleanSession(settings.shared())
                    .keepAlive(MqttClients.KEEP_ALIVE_SECONDS)
                    .send()
                    .get()
                    .isSessionPresent();
            String refused = subscriptions.renew(client, sessionPresent);
            if (refused != null) {
                return MqttClients.refusedSubscription(refused);
            }
            lastHeardMs = System.currentTimeMillis();
            journal.listen(lastHeardMs, sessionPresent);
            connected = client;
            health.up();
            listenUntil(ended);
            return "closed the connection";
        } catch (ExecutionException e) {
            return MqttClients.reason(settings, e);
        } catch (TimeoutException e) {
            return "does not answer a subscription";
        } catch (RuntimeException e) {
            return "failed unexpectedly: " + e;
        } finally {
            connected = null;
            journal.stop(certainUpToMs());
            MqttClients.disconnect(client);
        }
    }

    private void listenUntil(CompletableFuture<Void> ended) throws InterruptedException, ExecutionException {
        while (true) {
            try {
                ended.get(SourceJournal.HEARTBEAT_MS, TimeUnit.MILLISECONDS);
                return;
            } catch (TimeoutException e) {
                journal.heartbeat(certainUpToMs());
            }
        }
    }

    /** Returns the time up to which the connection was surely alive, and all that it brought is stored. */
    private long certainUpToMs() {
        long nowMs = System.currentTimeMillis();
        return Math.min(backlog.storedUpToMs(nowMs), Math.max(lastHeardMs, nowMs - UNNOTICED_MS));
    }

    private void receive(Mqtt3Publish publish, long connection) {
        String topic = publish.getTopic().toString();
        byte[] payload = publish.getPayloadAsBytes();
        boolean paced = publish.getQos() != MqttQos.AT_MOST_ONCE;
        long nowMs = System.currentTimeMillis();
        DecodedMessage message = paced && redeliveries.seenBefore(payload, connection)
                ? DecodedMessage.NOTHING
                : decoder.decode(
                        settings.name() + ": " + EventLimits.excerpt(topic),
                        payload,
                        TopicHints.eventType(topic),
                        nowMs,
                        up -> DownlinkMessages.replyOn(topic, up, settings));
        if (!message.uplinks().isEmpty()) {
            if (!paced && unqueued == null) {
                LOG.warn(qosWarning().message());
            }
            unqueued = !paced;
        }
        backlog.add(message, paced, publish::acknowledge);
        lastHeardMs = nowMs;
    }

    @Override
    public void close() {
        downlinks.close();
        try {
            leaveSharedSubscriptions();
            // What comes while the queue empties may be lost, so the journal ends before.
            long certainMs = certainUpToMs();
            backlog.close();
            journal.stop(Math.min(certainMs, certainUpToMs()));
            thread.interrupt();
            thread.join(TimeUnit.SECONDS.toMillis(2));
        } catch (InterruptedException e) {
            backlog.close();
            thread.interrupt();
            Thread.currentThread().interrupt();
        }
    }

    /** No session keeps what a member has taken and not stored, so it stops taking first. */
    private void leaveSharedSubscriptions() throws InterruptedException {
        Mqtt3AsyncClient client = connected;
        try {
            if (client != null && settings.shared()) {
                Subscriptions.unsubscribe(client, settings.topics());
            }
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("Source {} could not leave its shared subscription before it closed", settings.name());
        }
    }
}
