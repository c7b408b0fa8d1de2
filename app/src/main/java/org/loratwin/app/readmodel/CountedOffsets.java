package org.loratwin.app.readmodel;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * How far the uplinks have come on their way into the read model, whichever instance counts them.
 *
 * @param ends of the partitions of uplinks and of devices' statuses
 * @param positions up to which the former are counted and committed, and the latter read
 */
public record CountedOffsets(Map<TopicPartition, Long> ends, Map<TopicPartition, Long> positions) {
    public boolean reached(Map<TopicPartition, Long> offsets) {
        return reached(positions, offsets);
    }

    static boolean reached(Map<TopicPartition, Long> positions, Map<TopicPartition, Long> offsets) {
        return offsets.entrySet().stream()
                .allMatch(offset -> positions.getOrDefault(offset.getKey(), 0L) >= offset.getValue());
    }
}
