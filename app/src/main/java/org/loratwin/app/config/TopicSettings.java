package org.loratwin.app.config;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka topic to which ChirpStack writes its events.
 *
 * @param bootstrap null for the cluster of our own topics, with its settings
 */
public record TopicSettings(String name, @Nullable String bootstrap, String topic, Map<String, String> client) {
    /** Leaves out the client's settings, which may hold passwords. */
    @Override
    public String toString() {
        return "TopicSettings[" + name + ", " + topic + "]";
    }
}
