package org.loratwin.app.config;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;

/**
 * A Kafka topic that is not one of loratwin's own.
 *
 * @param bootstrap null for the cluster of our own topics, with its settings
 */
public record TopicSettings(String name, @Nullable String bootstrap, String topic, Map<String, String> client) {
    /** Returns how to reach it; null if it is on our own cluster, and that does not run. */
    public @Nullable Map<String, Object> clientProperties(@Nullable Cluster own) {
        Map<String, Object> properties = new HashMap<>();
        if (bootstrap != null) {
            properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        } else if (own != null) {
            properties.putAll(own.clientProperties());
        } else {
            return null;
        }
        properties.putAll(client);
        return properties;
    }

    /** Leaves out the client's settings, which may hold passwords. */
    @Override
    public String toString() {
        return "TopicSettings[" + name + ", " + topic + "]";
    }
}
