package org.loratwin.connectors.event;

/** Tells an event's type from its fields, since no body of ChirpStack's names it. */
final class EventTypes {
    private static final String OTHER = "other";

    private EventTypes() {}

    /** Returns {@link TopicHints#UP} or another type; {@code announcedUp} if the topic or route called it an uplink. */
    static String of(EventFields event, Dialect dialect, boolean announcedUp) {
        return switch (dialect) {
            case CHIRPSTACK_V4, CHIRPSTACK_V4_EARLY, CHIRPSTACK_V4_PROTOBUF ->
                announcedUp ? TopicHints.UP : chirpStackV4(event);
            case CHIRPSTACK_V3 -> chirpStackV3(event, announcedUp);
            case TTS -> thingsStack(event);
            case HELIUM -> helium(event);
            case MAPPED -> OTHER;
        };
    }

    private static String chirpStackV4(EventFields event) {
        if (event.has(JsonKey.QUEUE_ITEM)) {
            return "downlink";
        }
        if (event.has(JsonKey.COUNTER)
                || event.has(JsonKey.RX_INFO)
                || event.has(JsonKey.TX_INFO)
                || event.has(JsonKey.PORT)
                || event.has(JsonKey.DATA)) {
            return TopicHints.UP;
        }
        return event.has(JsonKey.DEV_ADDR) ? "join" : byMark(event);
    }

    private static String chirpStackV3(EventFields event, boolean announcedUp) {
        if (event.devEui == null && event.deviceId == null && !event.has(JsonKey.COUNTER)) {
            if (event.has(JsonKey.PHY_PAYLOAD) || event.has(JsonKey.GATEWAY_ID)) {
                return "gateway";
            }
            throw new BadEventException("not an event of ChirpStack, The Things Stack or Helium: it names no device");
        }
        if (announcedUp) {
            return TopicHints.UP;
        }
        if ("join".equals(event.type)) {
            return "join";
        }
        boolean frame = event.has(JsonKey.PORT) || event.has(JsonKey.DATA) || event.has(JsonKey.ADR);
        boolean heard = event.has(JsonKey.RX_INFO) || event.has(JsonKey.TX_INFO);
        if (!event.has(JsonKey.COUNTER)) {
            if (frame) {
                return heard || event.has(JsonKey.ADR) ? TopicHints.UP : "downlink";
            }
            return heard || event.has(JsonKey.DEV_ADDR) ? "join" : byMark(event);
        }
        if (frame || event.has(JsonKey.RX_INFO) || event.has(JsonKey.RSSI)) {
            return TopicHints.UP;
        }
        // Errors, acknowledgements and locations carry a counter too.
        if (event.has(JsonKey.ACKNOWLEDGED)
                || event.has(JsonKey.APPLICATION_ID)
                || event.has(JsonKey.TX_INFO)
                || event.has(JsonKey.LOG)
                || event.has(JsonKey.LOCATION)) {
            return byMark(event);
        }
        return TopicHints.UP;
    }

    private static String byMark(EventFields event) {
        if (event.has(JsonKey.STATUS)) {
            return "status";
        }
        if (event.has(JsonKey.LOG)) {
            return "log";
        }
        if (event.has(JsonKey.ACKNOWLEDGED)) {
            return "downlink";
        }
        return event.has(JsonKey.LOCATION) ? "location" : OTHER;
    }

    private static String thingsStack(EventFields event) {
        if (event.has(JsonKey.JOIN_ACCEPT)) {
            return "join";
        }
        // The console shows each frame several times, once for each server that it passes.
        boolean retold = event.name != null
                && event.name.contains(".")
                && !event.name.equals("as.up.data.forward")
                && (event.has(JsonKey.CONSOLE) || event.has(JsonKey.TIME));
        if (retold || !event.has(JsonKey.UPLINK_MESSAGE)) {
            return OTHER;
        }
        return event.simulated ? "simulated" : TopicHints.UP;
    }

    private static String helium(EventFields event) {
        if (event.type != null) {
            return event.type.equalsIgnoreCase("uplink")
                    ? TopicHints.UP
                    : event.type.equalsIgnoreCase("join") ? "join" : OTHER;
        }
        // Helium forwards no frame on port 0, so with no type this is its join.
        return event.counter == 0 && event.port == 0 && event.payloadText == null ? "join" : TopicHints.UP;
    }
}
