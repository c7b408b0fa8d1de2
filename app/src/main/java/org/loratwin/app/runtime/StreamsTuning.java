package org.loratwin.app.runtime;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.loratwin.topology.store.BoundedRocksDb;
import org.loratwin.topology.task.WriteTimeExtractor;

/** Our settings for Kafka Streams. */
public final class StreamsTuning {
    private static final int COMMIT_INTERVAL_MS = 4000;

    /**
     * The monitor's for live sources, whose uplinks come one by one: a fetch for each would take a tenth of the CPU. A feed
     * would only lose by these waits, as it waits for each barrier.
     */
    static final Map<String, Object> LIVE_MONITOR = Map.of(
            StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MIN_BYTES_CONFIG),
            64 << 10,
            StreamsConfig.POLL_MS_CONFIG,
            100);

    /** The twin's for live sources. It is mostly idle, and a request ends its wait at once. */
    static final Map<String, Object> LIVE_TWIN = Map.of(
            StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG),
            500,
            StreamsConfig.POLL_MS_CONFIG,
            100);

    private StreamsTuning() {}

    /** Returns those that both topologies, and the benchmark's baseline, have in common. */
    public static Map<String, Object> settings(String applicationId, Path stateFolder) {
        Map<String, Object> settings = new HashMap<>();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
        // Event time lies in the values, so there is nothing to gain from waiting for an empty partition.
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1);
        settings.put(StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, WriteTimeExtractor.class);
        // This holds under heavy load; otherwise the processors ask for a commit much sooner.
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_INTERVAL_MS);
        // Nobody can read a record before its commit, which sends whatever still lingers.
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.LINGER_MS_CONFIG), COMMIT_INTERVAL_MS);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        // The broker refuses a transaction's first batch until the last one has ended, and then all that overtook it.
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 20);
        settings.put(StreamsConfig.POLL_MS_CONFIG, 20);
        // A partition that has just become ready must wait until the fetch of the others has ended.
        settings.put(StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 10);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        // These bound how long a dead instance's partitions and open transaction hold up the others.
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 10_000);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 1000);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 15_000);
        // The default is 10 minutes, for which a new instance of a large network would get no partitions.
        settings.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        return settings;
    }
}
