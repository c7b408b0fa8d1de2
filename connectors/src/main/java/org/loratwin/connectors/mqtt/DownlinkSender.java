package org.loratwin.connectors.mqtt;

import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.event.Dialect;
import org.loratwin.connectors.source.ReplyTo;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.downlink.DownlinkFate;
import org.loratwin.twin.downlink.DownlinkReport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes one source's downlinks, at QoS 0 so that no broker keeps one until it is stale. The Things Stack answers a
 * breach of its rate limit by closing the connection, so its downlinks are paced, and have a connection of their own.
 */
final class DownlinkSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DownlinkSender.class);

    /** A second more than a minute, for what the way to the server adds to one downlink and not to another. */
    private static final long WINDOW_MS = 61_000;

    private static final int CAPACITY = 10_000;

    private record Waiting(Downlink downlink, ReplyTo replyTo) {}

    private final MqttSettings settings;
    private final int perMinute;
    private final Supplier<@Nullable Mqtt3AsyncClient> connection;
    private final Subscriptions subscriptions;
    private final Consumer<DownlinkReport> reports;
    private final BlockingQueue<Waiting> waiting = new LinkedBlockingQueue<>(CAPACITY);
    private final Deque<Long> pacedMs = new ArrayDeque<>();
    private final Thread thread;
    private @Nullable Mqtt3AsyncClient own;

    /** {@code connection} is the source's, or null while it is down. */
    DownlinkSender(
            MqttSettings settings,
            int perMinute,
            Supplier<@Nullable Mqtt3AsyncClient> connection,
            Subscriptions subscriptions,
            Consumer<DownlinkReport> reports) {
        this.settings = settings;
        this.perMinute = perMinute;
        this.connection = connection;
        this.subscriptions = subscriptions;
        this.reports = reports;
        thread = new Thread(this::work, "loratwin-downlinks-" + settings.name());
        thread.setDaemon(true);
        thread.start();
    }

    void send(Downlink downlink, ReplyTo replyTo) {
        if (!DownlinkMessages.isTopic(replyTo.topic())) {
            fail(downlink, "its IDs make no legal MQTT topic");
        } else if (!waiting.offer(new Waiting(downlink, replyTo))) {
            fail(downlink, "too many wait for the server's rate limit");
        }
    }

    private void work() {
        try {
            while (true) {
                Waiting next = waiting.take();
                try {
                    publish(next.downlink, next.replyTo);
                } catch (DeliveryException | ExecutionException | TimeoutException | RuntimeException e) {
                    fail(next.downlink, "the broker of source " + settings.name() + " did not take it");
                }
            }
        } catch (InterruptedException e) {
            if (own != null) {
                MqttClients.disconnect(own);
            }
        }
    }

    private void publish(Downlink downlink, ReplyTo replyTo)
            throws InterruptedException, DeliveryException, ExecutionException, TimeoutException {
        boolean limited = replyTo.dialect() == Dialect.TTS;
        if (limited && pacedMs.size() == perMinute) {
            Thread.sleep(Math.max(0, Math.min(WINDOW_MS, pacedMs.remove() + WINDOW_MS - System.currentTimeMillis())));
        }
        Mqtt3AsyncClient client = connection.get();
        if (client == null) {
            fail(downlink, "source " + settings.name() + " is not connected");
            return;
        }
        subscriptions.followReports(client, replyTo);
        if (limited) {
            if (own == null || !own.getState().isConnected()) {
                own = MqttClients.connectClean(settings, MqttClients.randomId());
            }
            client = own;
            pacedMs.add(System.currentTimeMillis());
        }
        client.publishWith()
                .topic(replyTo.topic())
                .payload(DownlinkMessages.body(downlink, replyTo.dialect()))
                .send()
                .get(MqttClients.ANSWER_SECONDS, TimeUnit.SECONDS);
    }

    private void fail(Downlink downlink, String reason) {
        LOG.warn("A downlink was not sent, and will be retried: {}", reason);
        reports.accept(new DownlinkReport(downlink.device().id(), downlink.issuedMs(), DownlinkFate.FAILED, reason));
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
