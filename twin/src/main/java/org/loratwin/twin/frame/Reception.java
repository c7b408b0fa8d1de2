package org.loratwin.twin.frame;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.Default;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/**
 * How a frame was heard. RSSI and SNR are those of the gateway with the strongest signal. Null means that the source
 * does not tell.
 *
 * @param gateways how many heard the frame; 0 if unknown
 * @param heardBy those of them that the source names, the strongest first
 */
public record Reception(
        @Nullable Modulation modulation,
        @Nullable Region region,
        @Nullable Long frequencyHz,
        @Nullable Double rssiDbm,
        @Nullable Double snrDb,
        int gateways,
        List<GatewayReception> heardBy) {
    public static final Reception UNKNOWN = new Reception(null, null, null, null, null, 0);

    @Default
    public Reception {}

    /** Creates a reception that names no gateway. */
    public Reception(
            @Nullable Modulation modulation,
            @Nullable Region region,
            @Nullable Long frequencyHz,
            @Nullable Double rssiDbm,
            @Nullable Double snrDb,
            int gateways) {
        this(modulation, region, frequencyHz, rssiDbm, snrDb, gateways, List.of());
    }

    /** Returns this with only as many gateways named as are stored. */
    public Reception stored() {
        return heardBy.size() <= GatewayReception.MAX_STORED
                ? this
                : new Reception(
                        modulation, region, frequencyHz, rssiDbm, snrDb, gateways, GatewayReception.stored(heardBy));
    }
}
