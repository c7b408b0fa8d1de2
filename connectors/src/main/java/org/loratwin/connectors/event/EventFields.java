package org.loratwin.connectors.event;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.ledger.Device;
import org.loratwin.twin.ledger.Uplink;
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

    final Set<Key> seen = EnumSet.noneOf(Key.class);
    final Radio radio = new Radio();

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

    boolean has(Key key) {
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
        String eventType = told != null && !told.equals(Topics.UP) ? told : EventTypes.of(this, dialect, told != null);
        if (!eventType.equals(Topics.UP)) {
            return new Event.Other(eventType);
        }
        boolean zerosOmitted = dialect != Dialect.HELIUM && dialect != Dialect.CHIRPSTACK_V3;
        if (zerosOmitted && !has(Key.DATA_RATE) && has(Key.TX_INFO) && dialect != Dialect.TTS) {
            radio.dataRate(0);
        }
        Device device = device(dialect);
        Integer knownPort = port >= 0 ? Integer.valueOf(port) : zerosOmitted ? Integer.valueOf(0) : null;
        Uplink uplink = new Uplink(
                device,
                bestTimeMs,
                counter(zerosOmitted),
                Values.devAddr(devAddr),
                sessionKey == null ? null : Values.name(sessionKey, ""),
                knownPort,
                payload(dialect, zerosOmitted),
                radio.reception(region, zerosOmitted),
                null);
        return new Event.Up(uplink, dialect, dialect == Dialect.TTS ? device.name() : device.id());
    }

    @Nullable
    String announcedType(@Nullable String beside) {
        return beside != null || topic == null ? beside : Topics.eventType(topic);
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
        if (has(Key.END_DEVICE_IDS) || has(Key.UPLINK_MESSAGE) || has(Key.CONSOLE)) {
            return Dialect.TTS;
        }
        if (has(Key.DEVICE_INFO)) {
            return Dialect.CHIRPSTACK_V4;
        }
        return has(Key.HOTSPOTS) || (has(Key.SERVER_TIME) && has(Key.NAME)) ? Dialect.HELIUM : Dialect.CHIRPSTACK_V3;
    }

    private long counter(boolean zerosOmitted) {
        if (badCounter != null) {
            return Values.counter(Values.number(badCounter), badCounter);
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
        String id = devEui == null ? null : Values.deviceId(devEui);
        if (dialect == Dialect.TTS && deviceId != null && (id == null || id.equals("0000000000000000"))) {
            // A device ID is unique only within its application.
            id = Values.deviceId(applicationId == null ? deviceId : applicationId + "/" + deviceId);
        } else if (id == null && deviceId != null) {
            id = Values.deviceId(deviceId);
        }
        if (id == null) {
            throw new BadEventException("the uplink names no device");
        }
        String label = deviceName != null ? deviceName : dialect == Dialect.HELIUM ? name : deviceId;
        return Values.device(id, label, applicationId, applicationName);
    }

    private byte @Nullable [] payload(Dialect dialect, boolean zerosOmitted) {
        if (payloadBytes != null) {
            return Values.payload(payloadBytes);
        }
        if (payloadText == null) {
            return zerosOmitted || has(Key.DATA) || port == 0 ? EMPTY : null;
        }
        return Values.payload(payloadText, dialect == Dialect.CHIRPSTACK_V3 && !base64Ids() && looksHex(payloadText));
    }

    /** Archives often rewrite ChirpStack v3's base64 as hex. Short base64 can look like hex by chance; long cannot. */
    private boolean looksHex(String text) {
        if (text.length() % 2 != 0 || !Values.isHex(text)) {
            return false;
        }
        if (text.length() % 4 != 0) {
            return true;
        }
        long upperCase = text.chars().filter(Character::isUpperCase).count();
        return upperCase == 0
                ? text.length() >= 8 || has(Key.LOGGED_AT)
                : text.length() >= 12 && 2 * upperCase <= text.length();
    }
}
