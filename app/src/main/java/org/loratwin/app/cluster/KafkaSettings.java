package org.loratwin.app.cluster;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the topics and the local state are.
 *
 * @param bootstrap a cluster's {@code host:port}s; null for the embedded broker
 * @param data the data folder
 * @param partitions of new topics; null to take those that exist, or else 4
 * @param replication of new topics; null for 3, or as many as there are brokers
 * @param client passed to every Kafka client, over our own settings; those that start with {@code topic.} are for new topics
 * @param downlinksPerMinute the most that all instances together issue
 */
public record KafkaSettings(
        @Nullable String bootstrap,
        Path data,
        String prefix,
        @Nullable Integer partitions,
        @Nullable Integer replication,
        Map<String, String> client,
        int downlinksPerMinute,
        Retention retention) {
    public static final Path DEFAULT_DATA = Path.of("loratwin-data");
    public static final String DEFAULT_PREFIX = "loratwin";
    public static final int DEFAULT_DOWNLINKS_PER_MINUTE = 60;

    /** Leaves retention as it is. */
    public KafkaSettings(
            @Nullable String bootstrap,
            Path data,
            String prefix,
            @Nullable Integer partitions,
            @Nullable Integer replication,
            Map<String, String> client,
            int downlinksPerMinute) {
        this(bootstrap, data, prefix, partitions, replication, client, downlinksPerMinute, Retention.DEFAULT);
    }

    /** Returns the defaults on the embedded broker. */
    public static KafkaSettings embedded(Path data) {
        return new KafkaSettings(null, data, DEFAULT_PREFIX, null, null, Map.of(), DEFAULT_DOWNLINKS_PER_MINUTE);
    }

    /** Leaves out the client's settings, which may hold passwords. */
    @Override
    public String toString() {
        return "KafkaSettings[bootstrap=" + bootstrap + ", data=" + data + ", prefix=" + prefix + "]";
    }
}
