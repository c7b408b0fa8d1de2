package org.loratwin.app.sink;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.archive.MeasurementDecoder;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.topology.topic.Topic;

/**
 * One entry of the configuration's sinks.
 *
 * @param fromStart whether a new sink is sent the measurements that are already kept
 * @param factory makes the sink without connecting. It is given loratwin's own cluster, or null while that is the
 *     embedded broker and does not run.
 */
public record SinkSettings(
        String name, boolean fromStart, Function<@Nullable Cluster, Sink<DecodedMeasurement>> factory) {
    /** The batch that InfluxDB recommends. */
    private static final int BATCH = 5000;

    /** Starts to follow the measurements into this sink. */
    public SinkRunner<DecodedMeasurement> start(Cluster cluster, String instanceId, MeasurementDecoder decoder) {
        Subscription<DecodedMeasurement> measurements = new Subscription<>(
                Topic.MEASUREMENTS, cluster.group("sink-" + name), fromStart, BATCH, decoder::decode, record -> true);
        return new SinkRunner<>(name, cluster, instanceId, measurements, factory.apply(cluster));
    }
}
