package org.loratwin.app.ingress;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.topology.Routes;
import org.loratwin.topology.codec.Codec;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.twin.frame.Reject;

/** What sources write onto the topics. */
public final class InputRecords {
    /** A device's names go into every record about it, and many of those into one request to the twin. */
    private static final int LARGEST_ARRIVAL_BYTES = 8 << 10;

    private static final int LONGEST_TEXT = 2000;

    private InputRecords() {}

    /** Returns an uplink's record, or its reject if it is too large to keep. */
    public static ProducerRecord<String, byte[]> of(Cluster cluster, UplinkEnvelope arrival) {
        ProducerRecord<String, byte[]> record = of(cluster, Topic.UPLINKS, null, arrival);
        if (record.value().length <= LARGEST_ARRIVAL_BYTES) {
            return record;
        }
        return of(
                cluster,
                new Reject(
                        "device " + record.key(),
                        0,
                        "its IDs, names and payload have more than " + LARGEST_ARRIVAL_BYTES + " bytes together",
                        "frame " + arrival.uplink().counter() + " of "
                                + arrival.uplink().device().name()));
    }

    /** Rejects pass through the monitor topology, which counts them. */
    public static ProducerRecord<String, byte[]> of(Cluster cluster, Reject reject) {
        return of(
                cluster,
                Topic.NOTES,
                null,
                new Reject(cut(reject.source()), reject.line(), cut(reject.reason()), cut(reject.excerpt())));
    }

    public static ProducerRecord<String, byte[]> of(
            Cluster cluster, Topic topic, @Nullable Integer partition, Object value) {
        return new ProducerRecord<>(cluster.name(topic), partition, Routes.key(value), Codec.encode(value));
    }

    private static String cut(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
    }
}
