package org.loratwin.topology.topic;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;

/** The topics, without their prefix. All have the same number of partitions. */
public enum Topic {
    UPLINKS(Duration.ofDays(7)),
    MEASUREMENTS(Duration.ofDays(30)),
    REJECTS(Duration.ofDays(30)),
    DEVICES(null),
    CELLS(null),
    CONTROL(Duration.ofDays(3650)),
    DEVICE_CONTROL(Duration.ofDays(3650)),
    DOWNLINKS(Duration.ofDays(7)),
    TWIN_REQUESTS(null),
    TWIN_ANSWERS(Duration.ofDays(7)),
    /** From devices and operators to sites. */
    REPORTS(Duration.ofDays(7)),
    /** From sites, the twin and sources to devices' partitions. The topic keeps its released name, {@code notes}. */
    DEVICE_UPDATES(Duration.ofDays(7)),
    /** Only its first partition is used, so that the notices keep their order. */
    ALERTS(null),
    PROGRESS(null);

    public static final Map<String, String> COMPACTED =
            Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);

    private static final Duration SEGMENT = Duration.ofDays(1);

    /** Kafka's default limit is 1 MiB for a batch, and a record over it fails the whole transaction at every try. */
    private static final int LARGEST_RECORD_BYTES = 1_000_000;

    private final @Nullable Duration retention;

    Topic(@Nullable Duration retention) {
        this.retention = retention;
    }

    /** Returns the settings that it is created with. Without a retention, the latest of each key is kept for good. */
    public Map<String, String> settings() {
        return retention == null
                ? COMPACTED
                : Map.of(
                        TopicConfig.RETENTION_MS_CONFIG, String.valueOf(retention.toMillis()),
                        TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(SEGMENT.toMillis()));
    }

    /** Returns the name that users know, such as {@code twin-requests}. */
    public String label() {
        return this == DEVICE_UPDATES
                ? "notes"
                : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String fullName(String prefix) {
        return prefix + "." + label();
    }

    /** Returns whether users may read it, so that its keys and schemas must stay as they were released. */
    public boolean isPublic() {
        return switch (this) {
            case MEASUREMENTS, REJECTS, DEVICES, CELLS, CONTROL, DEVICE_CONTROL, DOWNLINKS -> true;
            case UPLINKS, TWIN_REQUESTS, TWIN_ANSWERS, REPORTS, DEVICE_UPDATES, ALERTS, PROGRESS -> false;
        };
    }

    /** Fails for a record that Kafka would refuse. */
    public static void checkSize(String key, byte[] value, Header... headers) {
        // A character takes at most three bytes in UTF-8.
        long bytes = 3L * key.length() + value.length;
        for (Header header : headers) {
            bytes += header.value().length;
        }
        if (bytes > LARGEST_RECORD_BYTES) {
            throw new BadInputException("it would give a record of " + bytes + " bytes, which Kafka refuses");
        }
    }
}
