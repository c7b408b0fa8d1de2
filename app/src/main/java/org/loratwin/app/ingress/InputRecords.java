package org.loratwin.app.ingress;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.frame.Reject;

/** What sources write onto the topics. */
public final class InputRecords {
    /** A device's names go into every record about it, and many of those into one request to the twin. */
    private static final int LARGEST_UPLINK_BYTES = 8 << 10;

    private InputRecords() {}

    /** Returns an uplink's record, or its reject if it is too large to keep. */
    public static ProducerRecord<String, byte[]> of(Cluster cluster, UplinkEnvelope envelope) {
        ProducerRecord<String, byte[]> record = cluster.record(RecordType.UPLINK, null, envelope);
        if (record.value().length <= LARGEST_UPLINK_BYTES) {
            return record;
        }
        return of(
                cluster,
                new Reject(
                        "device " + record.key(),
                        0,
                        "its IDs, names and payload have more than " + LARGEST_UPLINK_BYTES + " bytes together",
                        "frame " + envelope.uplink().counter() + " of "
                                + envelope.uplink().device().name()));
    }

    /** Rejects pass through the monitor topology, which counts them. */
    public static ProducerRecord<String, byte[]> of(Cluster cluster, Reject reject) {
        return cluster.record(RecordType.UNCOUNTED_REJECT, null, reject.shortened());
    }
}
