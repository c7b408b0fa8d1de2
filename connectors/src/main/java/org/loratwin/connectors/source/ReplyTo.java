package org.loratwin.connectors.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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

    /** Returns this in the form that the server which wrote that uplink takes. */
    ReplyTo forSenderOf(byte[] uplink) {
        if (dialect != Dialect.CHIRPSTACK_V4) {
            return this;
        }
        // Version 4.6 brought nsTime. Before it, each gateway's metadata named the region.
        String json = new String(uplink, ISO_8859_1);
        return json.contains("\"region_common_name\"") && !json.contains("\"nsTime\"")
                ? new ReplyTo(source, Dialect.CHIRPSTACK_V4_EARLY, topic)
                : this;
    }

    public static ReplyTo parse(String text) {
        String[] parts = text.split(" ", 3);
        return new ReplyTo(parts[0], Dialect.valueOf(parts[1]), parts[2]);
    }
}
