package org.loratwin.connectors.mapping;

import java.util.Locale;

/** What a server's entry can point at. The names are those of a table's column roles, where there is such a role. */
enum MappedField {
    DEVICE,
    NAME,
    SITE,
    DEVADDR,
    SESSION,
    COUNTER,
    TIME,
    PORT,
    PAYLOAD,
    PAYLOAD_ENCODING,
    PAYLOAD_HEX,
    PAYLOAD_BASE64,
    FRAME,
    FREQUENCY,
    DR,
    SF,
    BANDWIDTH,
    CODERATE,
    GATEWAYS,
    GATEWAY,
    GATEWAY_COUNT,
    RSSI,
    SNR;

    /** Returns its key in the YAML file. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
