package org.loratwin.twin.radio;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A LoRaWAN region's uplink data rates and legal limits, from the Regional Parameters as ChirpStack (lrwn/src/region)
 * and The Things Stack (pkg/band) hold them. Payload sizes are safe behind a repeater. Where revisions differ, the
 * smaller size stands, since a device may follow either.
 */
public enum Region {
    EU868("EU_863", 0.01, Dwell.NONE, european().lrFhss(8, 137, 50, 115).lrFhss(10, 336, 50, 115)),
    US915(
            "US_902",
            1,
            Dwell.ALWAYS,
            DataRates.NONE
                    .lora(0, 10, 125, 11, 53, 125, 222)
                    .lora(4, 8, 500, 222)
                    .lrFhss(5, 1523, 50, 125)
                    .lora(7, 6, 125, 222, 222)),
    AU915(
            "AU_915",
            1,
            Dwell.OPTIONAL,
            sf12To7().lora(6, 8, 500, 222).lrFhss(7, 1523, 50).lora(9, 6, 125, 222, 222)),
    AS923("AS_923", 0.01, Dwell.OPTIONAL, european()),
    CN470(
            "CN_470",
            1,
            Dwell.NONE,
            sf12To7().lora(1, 11, 125, 23).lora(6, 7, 500, 222).with(7, Modulation.FSK, 222)),
    CN779("CN_779", 0.01, Dwell.NONE, sf12To7().lora(6, 7, 250, 222).with(7, Modulation.FSK, 222)),
    EU433("EU_433", 0.1, Dwell.NONE, european()),
    IN865("IN_865", 1, Dwell.NONE, sf12To7().with(7, Modulation.FSK, 222).lora(12, 6, 125, 222, 222)),
    ISM2400("ISM_2400", 1, Dwell.NONE, DataRates.NONE.lora(0, 12, 812, 51, 115, 220, 220, 220, 220, 220, 220)),
    KR920("KR_920", 1, Dwell.NONE, sf12To7().lora(12, 6, 125, 222, 222)),
    RU864("RU_864", 0.01, Dwell.NONE, european());

    /** The bytes that LoRaWAN adds to every application payload. */
    public static final int LORAWAN_OVERHEAD_BYTES = 13;

    /** The longest frame where a dwell limit holds. */
    public static final double DWELL_LIMIT_MS = 400;

    private static final List<Region> ALL = List.of(values());

    private enum Dwell {
        NONE,
        /** The network turns the limit on or off by a MAC command, which no event shows. */
        OPTIONAL,
        ALWAYS
    }

    private final String bandIdPrefix;
    private final double dutyCycle;
    private final Dwell dwell;

    @SuppressWarnings("ImmutableEnumChecker") // It is never changed once it is made.
    private final DataRates dataRates;

    Region(String bandIdPrefix, double dutyCycle, Dwell dwell, DataRates dataRates) {
        this.bandIdPrefix = bandIdPrefix;
        this.dutyCycle = dutyCycle;
        this.dwell = dwell;
        this.dataRates = dataRates;
    }

    private static DataRates sf12To7() {
        return DataRates.NONE.lora(0, 12, 125, 51, 51, 51, 115, 222, 222);
    }

    private static DataRates european() {
        return sf12To7().lora(6, 7, 250, 222).with(7, Modulation.FSK, 222).lora(12, 6, 125, 222, 222);
    }

    /** Returns the region of a name such as "eu868", "US915_1", "AS923-2" or "EU_863_870"; null if there is none. */
    public static @Nullable Region named(String name) {
        for (Region region : ALL) {
            if (startsWith(name, region.name()) || startsWith(name, region.bandIdPrefix)) {
                return region;
            }
        }
        return null;
    }

    private static boolean startsWith(String text, String prefix) {
        return text.regionMatches(true, 0, prefix, 0, prefix.length());
    }

    /** Returns the region that most likely has an uplink channel there; null if none has. Several share 863 to 928 MHz. */
    public static @Nullable Region likelyAt(long frequencyHz) {
        long khz = frequencyHz / 1000;
        if (khz >= 863_000 && khz <= 870_000) {
            // India's channels, such as 865.0625 MHz, lie off Europe's raster.
            return khz > 865_000 && khz < 867_000 && khz % 25 != 0 ? IN865 : EU868;
        }
        if (khz >= 902_000 && khz < 915_000) {
            return US915;
        }
        if (khz >= 915_000 && khz <= 928_000) {
            // Korea's channels lie between Asia's, and most Australian networks keep below both.
            return khz >= 920_900 && khz <= 923_300 && khz % 200 == 100
                    ? KR920
                    : khz >= 921_000 && khz <= 925_000 ? AS923 : AU915;
        }
        return switch ((int) (khz / 100_000)) {
            case 4, 5 -> khz >= 470_000 ? CN470 : EU433;
            case 7 -> CN779;
            case 24 -> ISM2400;
            default -> null;
        };
    }

    /** Returns the share of time that a device may transmit; 1 where there is no limit. */
    public double dutyCycle() {
        return dutyCycle;
    }

    /**
     * Returns the longest legal frame; infinite where there is no limit.
     *
     * @param declaredMs the limit that the network is known to set; null for none
     */
    public double dwellMs(Modulation modulation, @Nullable Double declaredMs) {
        if (modulation.kind() == Modulation.Kind.LR_FHSS) {
            // The limit is on the time in one channel, and LR-FHSS hops on sooner.
            return Double.POSITIVE_INFINITY;
        }
        double byLawMs = dwell == Dwell.ALWAYS ? DWELL_LIMIT_MS : Double.POSITIVE_INFINITY;
        return declaredMs == null ? byLawMs : Math.min(byLawMs, declaredMs);
    }

    /** Returns whether it is up to the network if frames may last longer than {@link #DWELL_LIMIT_MS}. */
    public boolean networkSetsDwell() {
        return dwell == Dwell.OPTIONAL;
    }

    /** Returns the waveform of a data-rate index, or null if the region has none. */
    public @Nullable Modulation modulation(int dataRate) {
        return dataRates.modulation(dataRate);
    }

    public boolean has(Modulation modulation) {
        return dataRates.maxPayloadBytes(modulation) >= 0;
    }

    /** Returns the largest application payload; for a waveform that the region lacks, the smallest of its limits. */
    public int maxPayloadBytes(Modulation modulation) {
        int bytes = dataRates.maxPayloadBytes(modulation);
        return bytes >= 0 ? bytes : dataRates.smallestPayloadBytes();
    }
}
