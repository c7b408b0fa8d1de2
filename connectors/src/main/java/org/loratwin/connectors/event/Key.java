package org.loratwin.connectors.event;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The JSON keys that matter in any server's events. Spellings differ only in letter case and underscores. */
enum Key {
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
    RSSI("rssi"),
    CHANNEL_RSSI("channelrssi"),
    SNR("snr", "lorasnr"),
    METADATA("metadata"),
    REGION("regionconfigid", "regionname", "regioncommonname"),
    TX_INFO("txinfo", "settings"),
    MODULATION("modulation", "lora", "loramodulationinfo", "datarate"),
    NOT_LORA("fsk", "lrfhss", "fskmodulationinfo", "lrfhssmodulationinfo"),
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

    private static final Map<String, Key> BY_SPELLING = new HashMap<>();
    private static final int REMEMBERED_NAMES = 4096;
    private static final Map<String, Key> BY_NAME = new ConcurrentHashMap<>();

    static {
        for (Key key : values()) {
            key.spellings.forEach(spelling -> BY_SPELLING.put(spelling, key));
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> spellings;

    Key(String... spellings) {
        this.spellings = List.of(spellings);
    }

    static Key of(String name) {
        Key key = BY_NAME.get(name);
        if (key == null) {
            key = BY_SPELLING.getOrDefault(name.replace("_", "").toLowerCase(Locale.ROOT), OTHER);
            if (BY_NAME.size() < REMEMBERED_NAMES && name.length() < 64) {
                BY_NAME.put(name, key);
            }
        }
        return key;
    }
}
