package org.loratwin.connectors.event;

/** Tells an event's type from its fields, since no body of ChirpStack's names it. */
final class EventTypes {
    private static final String OTHER = "other";

    private EventTypes() {}

    /** Returns {@link Topics#UP} or another type; {@code announcedUp} if the topic or route called it an uplink. */
    static String of(EventFields event, Dialect dialect, boolean announcedUp) {
        return switch (dialect) {
            case CHIRPSTACK_V4, CHIRPSTACK_V4_PROTOBUF -> announcedUp ? Topics.UP : chirpStackV4(event);
            case CHIRPSTACK_V3 -> chirpStackV3(event, announcedUp);
            case TTS -> thingsStack(event);
            case HELIUM -> helium(event);
        };
    }

    private static String chirpStackV4(EventFields event) {
        if (event.has(Key.QUEUE_ITEM)) {
            return "downlink";
        }
        if (event.has(Key.COUNTER)
                || event.has(Key.RX_INFO)
                || event.has(Key.TX_INFO)
                || event.has(Key.PORT)
                || event.has(Key.DATA)) {
            return Topics.UP;
        }
        return event.has(Key.DEV_ADDR) ? "join" : byMark(event);
    }

    private static String chirpStackV3(EventFields event, boolean announcedUp) {
        if (event.devEui == null && event.deviceId == null && !event.has(Key.COUNTER)) {
            if (event.has(Key.PHY_PAYLOAD) || event.has(Key.GATEWAY_ID)) {
                return "gateway";
            }
            throw new BadEventException("not an event of ChirpStack, The Things Stack or Helium: it names no device");
        }
        if (announcedUp) {
            return Topics.UP;
        }
        if ("join".equals(event.type)) {
            return "join";
        }
        boolean frame = event.has(Key.PORT) || event.has(Key.DATA) || event.has(Key.ADR);
        boolean heard = event.has(Key.RX_INFO) || event.has(Key.TX_INFO);
        if (!event.has(Key.COUNTER)) {
            if (frame) {
                return heard || event.has(Key.ADR) ? Topics.UP : "downlink";
            }
            return heard || event.has(Key.DEV_ADDR) ? "join" : byMark(event);
        }
        if (frame || event.has(Key.RX_INFO) || event.has(Key.RSSI)) {
            return Topics.UP;
        }
        // Errors, acknowledgements and locations carry a counter too.
        if (event.has(Key.ACKNOWLEDGED)
                || event.has(Key.APPLICATION_ID)
                || event.has(Key.TX_INFO)
                || event.has(Key.LOG)
                || event.has(Key.LOCATION)) {
            return byMark(event);
        }
        return Topics.UP;
    }

    private static String byMark(EventFields event) {
        if (event.has(Key.STATUS)) {
            return "status";
        }
        if (event.has(Key.LOG)) {
            return "log";
        }
        if (event.has(Key.ACKNOWLEDGED)) {
            return "downlink";
        }
        return event.has(Key.LOCATION) ? "location" : OTHER;
    }

    private static String thingsStack(EventFields event) {
        if (event.has(Key.JOIN_ACCEPT)) {
            return "join";
        }
        // The console shows each frame several times, once for each server that it passes.
        boolean retold = event.name != null
                && event.name.contains(".")
                && !event.name.equals("as.up.data.forward")
                && (event.has(Key.CONSOLE) || event.has(Key.TIME));
        if (retold || !event.has(Key.UPLINK_MESSAGE)) {
            return OTHER;
        }
        return event.simulated ? "simulated" : Topics.UP;
    }

    private static String helium(EventFields event) {
        if (event.type != null) {
            return event.type.equalsIgnoreCase("uplink")
                    ? Topics.UP
                    : event.type.equalsIgnoreCase("join") ? "join" : OTHER;
        }
        // Helium forwards no frame on port 0, so with no type this is its join.
        return event.counter == 0 && event.port == 0 && event.payloadText == null ? "join" : Topics.UP;
    }
}
