package org.loratwin.app.cluster;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.topology.topic.Topic;

/**
 * How long and how much data is kept, where the user has said so.
 *
 * @param byTopic set on the topics at every start; any other topic keeps what it has
 * @param retireAfter the silence after which a device is retired; null for never
 * @param maxDevices the number of devices past which new ones are refused
 */
public record Retention(
        Map<Topic, Duration> byTopic, @Nullable Duration retireAfter, int maxDevices) {
    public static final Retention DEFAULT = new Retention(Map.of(), null, DeviceLimit.DEFAULT_MAX_DEVICES);
}
