package org.loratwin.app.cluster;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.topic.Topic;

/**
 * How long data is kept, where the user has said so.
 *
 * @param byTopic set on the topics at every start; any other topic keeps what it has
 * @param retireAfter the silence after which a device is retired; null for never
 */
public record Retention(
        Map<Topic, Duration> byTopic, @Nullable Duration retireAfter) {
    public static final Retention DEFAULT = new Retention(Map.of(), null);
}
