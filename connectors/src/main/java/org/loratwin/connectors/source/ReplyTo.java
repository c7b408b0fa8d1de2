package org.loratwin.connectors.source;

import org.loratwin.connectors.event.Dialect;

/**
 * Where a device's downlinks go, and in which form. It travels with each uplink, so any instance can send them.
 *
 * @param source the name of an MQTT source
 */
public record ReplyTo(String source, Dialect dialect, String topic) {
    /** Returns the stored form. A source's name has no space. */
    public String text() {
        return source + " " + dialect + " " + topic;
    }

    public static ReplyTo parse(String text) {
        String[] parts = text.split(" ", 3);
        return new ReplyTo(parts[0], Dialect.valueOf(parts[1]), parts[2]);
    }
}
