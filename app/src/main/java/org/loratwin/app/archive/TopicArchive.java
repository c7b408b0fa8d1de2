package org.loratwin.app.archive;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.TopicReader;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.connectors.export.MeasurementArchive;
import org.loratwin.topology.topic.Topic;

/** The measurements topic as an archive. It has no index, so a query reads the device's partition from the time on. */
public record TopicArchive(Cluster cluster, MeasurementDecoder decoder) implements MeasurementArchive {
    /** A record is written after its measurement was taken, but by another clock. */
    private static final Duration CLOCK_SKEW = Duration.ofDays(1);

    @Override
    public void read(@Nullable String deviceId, long sinceMs, Consumer<DecodedMeasurement> out) {
        long writtenSinceMs = Math.min(sinceMs, System.currentTimeMillis()) - CLOCK_SKEW.toMillis();
        TopicReader.readToEnd(cluster, Topic.MEASUREMENTS, deviceId, writtenSinceMs, record -> {
            DecodedMeasurement decoded = decoder.decode(record);
            if (decoded != null && decoded.measurement().timeMs() >= sinceMs) {
                out.accept(decoded);
            }
        });
    }
}
