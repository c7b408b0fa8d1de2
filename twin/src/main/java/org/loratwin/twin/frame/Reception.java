package org.loratwin.twin.frame;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/**
 * How a frame was heard. RSSI and SNR are those of the gateway with the strongest signal. Null means that the source
 * does not tell.
 *
 * @param gateways how many heard the frame; 0 if unknown
 */
public record Reception(
        @Nullable Modulation modulation,
        @Nullable Region region,
        @Nullable Long frequencyHz,
        @Nullable Double rssiDbm,
        @Nullable Double snrDb,
        int gateways) {
    public static final Reception UNKNOWN = new Reception(null, null, null, null, null, 0);
}
