package org.loratwin.app.serve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.config.TopicSettings;
import org.loratwin.app.output.BlindSpanJson;
import org.loratwin.app.output.WarningJson;
import org.loratwin.app.response.SourceState;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.mqtt.MqttSettings;
import org.loratwin.connectors.mqtt.MqttSource;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.ReplyTo;
import org.loratwin.connectors.source.Source;
import org.loratwin.connectors.source.SourceJournal;
import org.loratwin.connectors.source.UplinkWriter;
import org.loratwin.twin.device.Downlink;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The configured sources, and the downlinks that leave through them. */
final class SourceConnections implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SourceConnections.class);

    /** The folder of the sources' journals, inside the data folder. */
    private static final String JOURNALS = "sources";

    private final Map<String, MqttSource> brokers = new LinkedHashMap<>();
    private final List<Source> sources = new ArrayList<>();

    SourceConnections(
            Configuration configuration, Pipeline pipeline, MessageDecoder decoder, UplinkWriter uplinkWriter) {
        MqttSource.Context context = new MqttSource.Context(
                pipeline.instanceId(),
                decoder,
                uplinkWriter,
                configuration.kafka().downlinksPerMinute());
        for (MqttSettings broker : configuration.sources().mqtt()) {
            brokers.put(
                    broker.name(), new MqttSource(broker, journal(configuration, "mqtt-" + broker.name()), context));
        }
        sources.addAll(brokers.values());
        for (TopicSettings topic : configuration.sources().topics()) {
            Map<String, Object> properties = new HashMap<>(
                    topic.bootstrap() == null
                            ? pipeline.clientProperties()
                            : Map.of(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, topic.bootstrap()));
            properties.put(ConsumerConfig.GROUP_ID_CONFIG, configuration.kafka().prefix() + "-source-" + topic.name());
            properties.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, pipeline.instanceId());
            properties.putAll(topic.client());
            sources.add(new TopicSource(topic, properties, decoder, this::replyTo, uplinkWriter));
        }
    }

    static SourceJournal journal(Configuration configuration, String name) {
        return new SourceJournal(configuration.kafka().data().resolve(JOURNALS).resolve(name + ".json"));
    }

    /** Returns the way back for an uplink that did not come over MQTT: the first broker of its server. */
    @Nullable
    ReplyTo replyTo(Event.Up up) {
        return brokers.values().stream()
                .map(broker -> broker.replyTo(up))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    void send(Downlink downlink) {
        ReplyTo replyTo = ReplyTo.parse(downlink.replyTo());
        MqttSource broker = brokers.get(replyTo.source());
        if (broker == null) {
            LOG.warn("A downlink is for the source {}, which this instance does not have", replyTo.source());
        } else {
            broker.send(downlink, replyTo);
        }
    }

    List<SourceState> states() {
        return sources.stream()
                .map(source -> {
                    String problem = source.health().problem();
                    return new SourceState(
                            source.health().name(),
                            problem == null,
                            problem,
                            BlindSpanJson.of(source.blindSpans()),
                            WarningJson.of(source.warnings()));
                })
                .toList();
    }

    @Override
    public void close() {
        sources.forEach(Source::close);
    }
}
