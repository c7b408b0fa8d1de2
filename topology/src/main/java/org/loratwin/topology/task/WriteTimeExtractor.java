package org.loratwin.topology.task;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.processor.TimestampExtractor;

/** When a record was written. Anybody may write one with no valid timestamp, which the default extractor fails on. */
public final class WriteTimeExtractor implements TimestampExtractor {
    @Override
    public long extract(ConsumerRecord<Object, Object> record, long partitionTime) {
        long nowMs = System.currentTimeMillis();
        return record.timestamp() < 0 ? nowMs : Math.min(record.timestamp(), nowMs);
    }
}
