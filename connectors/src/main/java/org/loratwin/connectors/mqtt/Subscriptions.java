package org.loratwin.connectors.mqtt;

import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.source.ReplyTo;
import org.loratwin.connectors.source.SourceJournal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a session's subscriptions equal to the configured ones. MQTT cannot list them, so the journal remembers them. */
final class Subscriptions {
    private static final Logger LOG = LoggerFactory.getLogger(Subscriptions.class);

    /** What a session that is older than its journal is likely to have: the defaults, and the filters of the manuals. */
    private static final List<String> USUAL = Stream.of(
                    NetworkServer.CHIRPSTACK.uplinkTopics(),
                    NetworkServer.THINGS_STACK.uplinkTopics(),
                    List.of(
                            "#",
                            "application/#",
                            "application/+/device/+/event/+",
                            "v3/#",
                            "$share/loratwin/application/+/device/+/event/up"))
            .flatMap(List::stream)
            .toList();

    private final MqttSettings settings;
    private final SourceJournal journal;

    Subscriptions(MqttSettings settings, SourceJournal journal) {
        this.settings = settings;
        this.journal = journal;
    }

    /** Brings a new connection's session up to date. Returns a filter that the broker refuses, or null. */
    @Nullable
    String renew(Mqtt3AsyncClient client, boolean sessionPresent)
            throws InterruptedException, ExecutionException, TimeoutException {
        List<String> before = sessionPresent ? Objects.requireNonNullElse(journal.subscriptions(), USUAL) : List.of();
        List<String> outdated = before.stream()
                .filter(filter -> !settings.topics().contains(filter))
                .toList();
        // New ones first, so that no frame falls between the two; a kill in between must leave both in the journal.
        journal.subscribed(
                Stream.concat(settings.topics().stream(), outdated.stream()).toList());
        for (String filter : settings.topics()) {
            if (!MqttClients.subscribe(client, filter)) {
                return filter;
            }
        }
        unsubscribe(client, outdated);
        journal.subscribed(settings.topics());
        subscribeToReports(client, journal.reportFilters());
        return null;
    }

    /** Subscribes to the server's reports on such a downlink, unless that is done. Only an instance that acts needs them. */
    void followReports(Mqtt3AsyncClient client, ReplyTo replyTo)
            throws InterruptedException, ExecutionException, TimeoutException {
        List<String> known = journal.reportFilters();
        List<String> added = DownlinkMessages.reportFilters(replyTo).stream()
                .filter(filter -> !known.contains(filter))
                .toList();
        if (!added.isEmpty()) {
            subscribeToReports(client, added);
            journal.reportFilters(Stream.concat(known.stream(), added.stream()).toList());
        }
    }

    private void subscribeToReports(Mqtt3AsyncClient client, List<String> filters)
            throws InterruptedException, ExecutionException, TimeoutException {
        for (String filter : filters) {
            if (!MqttClients.subscribe(client, filter)) {
                LOG.warn(
                        "Source {} may not read {}, so it will not hear what becomes of downlinks",
                        settings.name(),
                        filter);
            }
        }
    }

    static void unsubscribe(Mqtt3AsyncClient client, List<String> filters)
            throws InterruptedException, ExecutionException, TimeoutException {
        for (String filter : filters) {
            client.unsubscribeWith().topicFilter(filter).send().get(MqttClients.ANSWER_SECONDS, TimeUnit.SECONDS);
        }
    }
}
