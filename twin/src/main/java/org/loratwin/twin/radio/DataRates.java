package org.loratwin.twin.radio;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A region's uplink data rates by their index, each with its largest application payload. */
final class DataRates {
    static final DataRates NONE = new DataRates(Map.of());

    private record DataRate(Modulation modulation, int maxPayloadBytes) {}

    private final Map<Integer, DataRate> byIndex;

    private DataRates(Map<Integer, DataRate> byIndex) {
        this.byIndex = byIndex;
    }

    /** Adds LoRa rates from that index on, one for each size, each a spreading factor lower than the one before. */
    DataRates lora(int index, int spreadingFactor, int bandwidthKhz, int... maxPayloadBytes) {
        int codingRate = bandwidthKhz > 500 ? 4 : 1;
        DataRates rates = this;
        for (int i = 0; i < maxPayloadBytes.length; i++) {
            rates = rates.with(
                    index + i,
                    new Modulation(spreadingFactor - i, 1000 * bandwidthKhz, codingRate),
                    maxPayloadBytes[i]);
        }
        return rates;
    }

    /** Adds LR-FHSS rates from that index on: coding rate 1/3, and 2/3 if there is a second size. */
    DataRates lrFhss(int index, int channelWidthKhz, int... maxPayloadBytes) {
        DataRates rates = this;
        for (int i = 0; i < maxPayloadBytes.length; i++) {
            int codingRate = i == 0 ? Modulation.ONE_THIRD : Modulation.TWO_THIRDS;
            rates = rates.with(index + i, Modulation.lrFhss(1000 * channelWidthKhz, codingRate), maxPayloadBytes[i]);
        }
        return rates;
    }

    DataRates with(int index, Modulation modulation, int maxPayloadBytes) {
        Map<Integer, DataRate> more = new TreeMap<>(byIndex);
        more.put(index, new DataRate(modulation, maxPayloadBytes));
        return new DataRates(more);
    }

    @Nullable
    Modulation modulation(int index) {
        DataRate rate = byIndex.get(index);
        return rate == null ? null : rate.modulation;
    }

    /** Returns the largest payload of a waveform, or -1 if there is no such rate. */
    int maxPayloadBytes(Modulation modulation) {
        for (DataRate rate : byIndex.values()) {
            if (sameRate(rate.modulation, modulation)) {
                return rate.maxPayloadBytes;
            }
        }
        return -1;
    }

    /** Servers write 812.5 kHz in several ways, and LR-FHSS carries as much in a channel of any width. */
    private static boolean sameRate(Modulation a, Modulation b) {
        return a.kind() == b.kind()
                && (a.lora()
                        ? a.spreadingFactor() == b.spreadingFactor() && a.bandwidthHz() / 1000 == b.bandwidthHz() / 1000
                        : a.codingRate() == b.codingRate());
    }

    int smallestPayloadBytes() {
        return byIndex.values().stream()
                .mapToInt(DataRate::maxPayloadBytes)
                .min()
                .orElseThrow();
    }
}
