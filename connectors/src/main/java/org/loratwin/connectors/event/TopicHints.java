package org.loratwin.connectors.event;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What MQTT topics, and ChirpStack's Kafka keys, say about the events under them. */
public final class TopicHints {
    public static final String UP = "up";

    private static final Pattern TYPE = Pattern.compile(
            "(?:[/.]event[/.](\\w{1,20})|/(up|rx|join|status|ack|txack|error|location|tx)|/(down)(?:/\\w+)?)$");

    private TopicHints() {}

    /** Returns {@link #UP}, another type such as "join", or null if the topic does not tell. */
    public static @Nullable String eventType(String topic) {
        if (topic.contains("gateway/") && !topic.contains("/device")) {
            return "gateway";
        }
        if (topic.endsWith("/event/up")) {
            return UP;
        }
        Matcher type = TYPE.matcher(topic);
        if (!type.find()) {
            return null;
        }
        String name = type.group(1) != null ? type.group(1) : type.group(2) != null ? type.group(2) : "downlink";
        return name.equals("rx") ? UP : name;
    }
}
