package org.loratwin.connectors.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.Tls;

/**
 * One connection to a broker.
 *
 * @param tls null for plain TCP
 * @param clientId null for one that follows from the instance
 * @param server null for one that only {@code topics} describe
 * @param topics the filters to subscribe to; none for a connection that only sends downlinks
 * @param protobuf whether ChirpStack v4 wants binary downlinks even for uplinks that came another way
 */
public record MqttSettings(
        String name,
        String host,
        int port,
        @Nullable Tls tls,
        @Nullable String username,
        @Nullable String password,
        @Nullable String clientId,
        @Nullable NetworkServer server,
        List<String> topics,
        boolean protobuf) {

    public static boolean isFilter(String topic) {
        try {
            return !MqttTopicFilter.of(topic).getLevels().isEmpty();
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Returns whether a topic is a shared subscription, whose messages the broker deals out among several clients. */
    public boolean shared() {
        return topics.stream().anyMatch(topic -> topic.startsWith("$share/") || topic.startsWith("$queue/"));
    }

    public String url() {
        return (tls == null ? "mqtt://" : "mqtts://") + host + ":" + port;
    }

    /** Leaves out the password. */
    @Override
    public String toString() {
        return "MqttSettings[" + name + ", " + url() + "]";
    }
}
