package org.loratwin.connectors.event;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/** What one event holds, gathered in a single pass before its server and type are known. */
final class EventFields {
    /** Clocks, from the most trusted to the least. */
    enum Clock {
        SERVER,
        ENVELOPE,
        EVENT,
        GATEWAY
    }

    private static final int CLOCKS = Clock.values().length;
    private static final byte[] EMPTY = {};

    /** A frame can take this long over a mobile backhaul without having waited in a gateway's buffer. */
    private static final long USUAL_LAG_MS = 5000;

    final Set<JsonKey> seen = EnumSet.noneOf(JsonKey.class);
    final RadioFields radio = new RadioFields();

    @Nullable
    String topic;

    @Nullable
    String type;

    @Nullable
    String name;

    @Nullable
    String devEui;

    @Nullable
    String deviceId;

    @Nullable
    String deviceName;

    @Nullable
    String applicationId;

    @Nullable
    String applicationName;

    @Nullable
    String devAddr;

    @Nullable
    String sessionKey;

    @Nullable
    String badCounter;

    @Nullable
    String payloadText;

    byte @Nullable [] payloadBytes;
    long counter = -1;
    int port = -1;
    boolean simulated;
    boolean protobuf;

    private final long latestMs;
    private long bestTimeMs = Times.NONE;
    private long latestGatewayMs = Times.NONE;
    private int bestRank = Integer.MAX_VALUE;

    EventFields(long latestMs) {
        this.latestMs = latestMs;
    }

    /** Keeps the earliest plausible time of the most trusted clock that has one. */
    @SuppressWarnings("EnumOrdinal") // The order is the ranking.
    void time(Clock clock, long timeMs) {
        int rank = clock.ordinal() + (Times.plausible(timeMs, latestMs) ? 0 : CLOCKS);
        if (timeMs != Times.NONE && (rank < bestRank || (rank == bestRank && timeMs < bestTimeMs))) {
            bestRank = rank;
            bestTimeMs = timeMs;
        }
    }

    /** Takes a gateway's own time. The latest is kept, since a frame is late only if every gateway held it back. */
    void gatewayTime(long timeMs) {
        time(Clock.GATEWAY, timeMs);
        if (Times.plausible(timeMs, latestMs)) {
            latestGatewayMs = Math.max(latestGatewayMs, timeMs);
        }
    }

    boolean has(JsonKey key) {
        return seen.contains(key);
    }

    /**
     * Returns the event.
     *
     * @param announced the type that came beside the event, such as "up"; null to tell it from the fields
     */
    Event event(@Nullable String announced, @Nullable Region region) {
        Dialect dialect = dialect();
        String told = announcedType(announced);
        String eventType =
                told != null && !told.equals(TopicHints.UP) ? told : EventTypes.of(this, dialect, told != null);
        if (!eventType.equals(TopicHints.UP)) {
            return new Event.Other(eventType);
        }
        boolean zerosOmitted = dialect != Dialect.HELIUM && dialect != Dialect.CHIRPSTACK_V3;
        if (zerosOmitted && !has(JsonKey.DATA_RATE) && has(JsonKey.TX_INFO) && dialect != Dialect.TTS) {
            radio.dataRate(0);
        }
        if (latestGatewayMs != Times.NONE && bestTimeMs - latestGatewayMs > USUAL_LAG_MS) {
            radio.gatewayLag(bestTimeMs - latestGatewayMs);
        }
        Device device = device(dialect);
        Integer knownPort = port >= 0 ? Integer.valueOf(port) : zerosOmitted ? Integer.valueOf(0) : null;
        Uplink uplink = new Uplink(
                device,
                bestTimeMs,
                counter(zerosOmitted),
                FieldValues.devAddr(devAddr),
                sessionKey == null ? null : FieldValues.name(sessionKey, ""),
                knownPort,
                payload(dialect, zerosOmitted),
                radio.reception(region, zerosOmitted),
                null);
        return new Event.Up(uplink, dialect, dialect == Dialect.TTS ? device.name() : device.id());
    }

    @Nullable
    String announcedType(@Nullable String beside) {
        return beside != null || topic == null ? beside : TopicHints.eventType(topic);
    }

    /** Returns the event that a logger such as {@code mosquitto_sub -F %j} wrote as a string beside its topic, or null. */
    @Nullable
    String quotedEvent() {
        return topic != null && devEui == null && payloadText != null && payloadText.startsWith("{")
                ? payloadText
                : null;
    }

    private Dialect dialect() {
        if (protobuf) {
            return Dialect.CHIRPSTACK_V4_PROTOBUF;
        }
        if (has(JsonKey.END_DEVICE_IDS) || has(JsonKey.UPLINK_MESSAGE) || has(JsonKey.CONSOLE)) {
            return Dialect.TTS;
        }
        if (has(JsonKey.DEVICE_INFO)) {
            return Dialect.CHIRPSTACK_V4;
        }
        return has(JsonKey.HOTSPOTS) || (has(JsonKey.SERVER_TIME) && has(JsonKey.NAME))
                ? Dialect.HELIUM
                : Dialect.CHIRPSTACK_V3;
    }

    private long counter(boolean zerosOmitted) {
        if (badCounter != null) {
            return FieldValues.counter(FieldValues.number(badCounter), badCounter);
        }
        if (counter >= 0) {
            return counter;
        }
        if (zerosOmitted || base64Ids()) {
            return 0;
        }
        throw new BadEventException("the uplink has no frame counter");
    }

    /** Returns whether this is the JSON that ChirpStack v3 derives from protobuf. */
    private boolean base64Ids() {
        return devEui != null && devEui.endsWith("=");
    }

    private Device device(Dialect dialect) {
        String id = devEui == null ? null : FieldValues.deviceId(devEui);
        if (dialect == Dialect.TTS && deviceId != null && (id == null || id.equals("0000000000000000"))) {
            // A device ID is unique only within its application.
            id = FieldValues.deviceId(applicationId == null ? deviceId : applicationId + "/" + deviceId);
        } else if (id == null && deviceId != null) {
            id = FieldValues.deviceId(deviceId);
        }
        if (id == null) {
            throw new BadEventException("the uplink names no device");
        }
        String label = deviceName != null ? deviceName : dialect == Dialect.HELIUM ? name : deviceId;
        return FieldValues.device(id, label, applicationId, applicationName);
    }

    private byte @Nullable [] payload(Dialect dialect, boolean zerosOmitted) {
        if (payloadBytes != null) {
            return FieldValues.payload(payloadBytes);
        }
        if (payloadText == null) {
            return zerosOmitted || has(JsonKey.DATA) || port == 0 ? EMPTY : null;
        }
        return FieldValues.payload(
                payloadText, dialect == Dialect.CHIRPSTACK_V3 && !base64Ids() && looksHex(payloadText));
    }

    /** Archives often rewrite ChirpStack v3's base64 as hex. Short base64 can look like hex by chance; long cannot. */
    private boolean looksHex(String text) {
        if (text.length() % 2 != 0 || !FieldValues.isHex(text)) {
            return false;
        }
        if (text.length() % 4 != 0) {
            return true;
        }
        long upperCase = text.chars().filter(Character::isUpperCase).count();
        return upperCase == 0
                ? text.length() >= 8 || has(JsonKey.LOGGED_AT)
                : text.length() >= 12 && 2 * upperCase <= text.length();
    }
}
