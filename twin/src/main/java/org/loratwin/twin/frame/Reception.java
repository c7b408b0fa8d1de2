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
 * @param unknownRegion null unless {@code region} is a guess: then the name that the event gives, or "" for none
 * @param gatewayLagMs how long before the uplink's time the gateways say that they heard it; 0 if just before
 */
public record Reception(
        @Nullable Modulation modulation,
        @Nullable Region region,
        @Nullable Long frequencyHz,
        @Nullable Double rssiDbm,
        @Nullable Double snrDb,
        int gateways,
        List<GatewayReception> heardBy,
        @Nullable String unknownRegion,
        long gatewayLagMs) {
    public static final Reception UNKNOWN = new Reception(null, null, null, null, null, 0);

    @Default
    public Reception {}

    /** Creates a reception that leaves no doubt about its region or time. */
    public Reception(
            @Nullable Modulation modulation,
            @Nullable Region region,
            @Nullable Long frequencyHz,
            @Nullable Double rssiDbm,
            @Nullable Double snrDb,
            int gateways,
            List<GatewayReception> heardBy) {
        this(modulation, region, frequencyHz, rssiDbm, snrDb, gateways, heardBy, null, 0);
    }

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
                        modulation,
                        region,
                        frequencyHz,
                        rssiDbm,
                        snrDb,
                        gateways,
                        GatewayReception.stored(heardBy),
                        unknownRegion,
                        gatewayLagMs);
    }

    public Reception withWaveform(@Nullable Modulation otherModulation, @Nullable Region otherRegion) {
        return new Reception(
                otherModulation,
                otherRegion,
                frequencyHz,
                rssiDbm,
                snrDb,
                gateways,
                heardBy,
                unknownRegion,
                gatewayLagMs);
    }
}
