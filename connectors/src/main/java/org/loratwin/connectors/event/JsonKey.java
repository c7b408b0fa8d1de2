package org.loratwin.connectors.event;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** The JSON keys that matter in any server's events. Spellings differ only in letter case and underscores. */
enum JsonKey {
    /** Wrappers: the storage export's, and those of tools that log a message with its topic. */
    WRAPPER("result", "body"),
    TOPIC("topic"),
    DEVICE_INFO("deviceinfo"),
    END_DEVICE_IDS("enddeviceids"),
    APPLICATION_IDS("applicationids"),
    UPLINK_MESSAGE("uplinkmessage"),
    DEV_EUI("deveui"),
    DEVICE_ID("deviceid"),
    DEVICE_NAME("devicename"),
    NAME("name"),
    APPLICATION_ID("applicationid"),
    APPLICATION_NAME("applicationname"),
    DEV_ADDR("devaddr"),
    SESSION_KEY_ID("sessionkeyid"),
    COUNTER("fcnt"),
    PORT("fport", "port"),
    DATA("data", "payload", "frmpayload"),
    TYPE("type"),
    SIMULATED("simulated"),
    TIME("time", "gwtime"),
    SERVER_TIME("nstime", "reportedat", "publishedat"),
    RECEIVED_AT("receivedat"),
    LOGGED_AT("timestamp", "date", "tst"),
    RX_INFO("rxinfo", "rxmetadata"),
    HOTSPOTS("hotspots"),
    GATEWAY_ID("gatewayid", "mac"),
    GATEWAY_IDS("gatewayids"),
    ID("id"),
    PACKET_BROKER("packetbroker"),
    FORWARDER_GATEWAY("forwardergatewayid", "forwardergatewayeui"),
    RSSI("rssi"),
    CHANNEL_RSSI("channelrssi"),
    SNR("snr", "lorasnr"),
    METADATA("metadata", "versionids"),
    REGION("regionconfigid", "regionname", "regioncommonname", "bandid"),
    TX_INFO("txinfo", "settings"),
    MODULATION("modulation", "lora", "loramodulationinfo", "datarate"),
    FSK("fsk", "fskmodulationinfo"),
    LR_FHSS("lrfhss", "lrfhssmodulationinfo"),
    CHANNEL_WIDTH("operatingchannelwidth"),
    RELAY("relayrxinfo"),
    DATA_RATE("dr", "datarateindex"),
    FREQUENCY("frequency"),
    BANDWIDTH("bandwidth"),
    SPREADING_FACTOR("spreadingfactor", "spreadfactor", "sf"),
    CODE_RATE("coderate", "codingrate"),
    SPREADING("spreading"),
    // The rest only tell the types of event apart.
    ADR("adr"),
    JOIN_ACCEPT("joinaccept"),
    ACKNOWLEDGED("acknowledged"),
    QUEUE_ITEM("queueitemid", "downlinkid", "fcntdown"),
    STATUS("margin", "batterylevel", "batterylevelunavailable", "externalpowersource"),
    LOG("error", "level", "description"),
    LOCATION("location"),
    CONSOLE("identifiers", "uniqueid"),
    PHY_PAYLOAD("phypayload"),
    OTHER;

    /** An open hash table. Two names with the same 64 bits do not happen by chance, so the hash stands for the name. */
    private static final int SLOT_BITS = 9;

    private static final long[] HASHES = new long[1 << SLOT_BITS];
    private static final JsonKey[] KEYS = new JsonKey[1 << SLOT_BITS];

    static {
        Arrays.fill(KEYS, OTHER);
        for (JsonKey key : values()) {
            for (String spelling : key.spellings) {
                long hash = hash(spelling.getBytes(StandardCharsets.UTF_8), 0, spelling.length());
                int slot = slot(hash);
                HASHES[slot] = hash;
                KEYS[slot] = key;
            }
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> spellings;

    JsonKey(String... spellings) {
        this.spellings = List.of(spellings);
    }

    static JsonKey of(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return of(bytes, 0, bytes.length);
    }

    static JsonKey of(byte[] name, int from, int to) {
        return KEYS[slot(hash(name, from, to))];
    }

    private static long hash(byte[] name, int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            if (name[i] != '_') {
                hash = (hash + (name[i] | 0x20)) * 0x9E3779B97F4A7C15L;
            }
        }
        return hash;
    }

    private static int slot(long hash) {
        int slot = (int) (hash >>> (Long.SIZE - SLOT_BITS));
        while (HASHES[slot] != hash && HASHES[slot] != 0) {
            slot = (slot + 1) % HASHES.length;
        }
        return slot;
    }
}
