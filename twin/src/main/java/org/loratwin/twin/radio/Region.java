package org.loratwin.twin.radio;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A LoRaWAN region's uplink data rates and legal limits, from RP002-1.0.4 with repeater-safe payload sizes. */
public enum Region {
    EU868(
            0.01,
            Double.POSITIVE_INFINITY,
            rate(12, 125, 51),
            rate(11, 125, 51),
            rate(10, 125, 51),
            rate(9, 125, 115),
            rate(8, 125, 222),
            rate(7, 125, 222),
            rate(7, 250, 222)),
    US915(1, 400, rate(10, 125, 11), rate(9, 125, 53), rate(8, 125, 125), rate(7, 125, 222), rate(8, 500, 222)),
    AU915(
            1,
            Double.POSITIVE_INFINITY,
            rate(12, 125, 51),
            rate(11, 125, 51),
            rate(10, 125, 51),
            rate(9, 125, 115),
            rate(8, 125, 222),
            rate(7, 125, 222),
            rate(8, 500, 222)),
    // Older revisions allow only 51 bytes at SF10, and a device may follow either.
    AS923(
            0.01,
            Double.POSITIVE_INFINITY,
            rate(12, 125, 51),
            rate(11, 125, 51),
            rate(10, 125, 51),
            rate(9, 125, 115),
            rate(8, 125, 222),
            rate(7, 125, 222),
            rate(7, 250, 222));

    /** The bytes that LoRaWAN adds to every application payload. */
    public static final int LORAWAN_OVERHEAD_BYTES = 13;

    private final double dutyCycle;
    private final double dwellMs;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<DataRate> dataRates;

    private record DataRate(Modulation modulation, int maxPayloadBytes) {}

    Region(double dutyCycle, double dwellMs, DataRate... dataRates) {
        this.dutyCycle = dutyCycle;
        this.dwellMs = dwellMs;
        this.dataRates = List.of(dataRates);
    }

    private static DataRate rate(int spreadingFactor, int bandwidthKhz, int maxPayloadBytes) {
        return new DataRate(new Modulation(spreadingFactor, 1000 * bandwidthKhz, 1), maxPayloadBytes);
    }

    /** Returns the share of time that a device may transmit; 1 where there is no limit. */
    public double dutyCycle() {
        return dutyCycle;
    }

    /** Returns the longest legal frame; infinite where there is no limit, or the network sets it. */
    public double dwellMs() {
        return dwellMs;
    }

    /** Returns the waveform of a data-rate index, or null for FSK, LR-FHSS and indices beyond the table. */
    public @Nullable Modulation modulation(int dataRate) {
        return dataRate >= 0 && dataRate < dataRates.size()
                ? dataRates.get(dataRate).modulation()
                : null;
    }

    /** Returns the largest application payload; for a waveform that the region lacks, the smallest of its limits. */
    public int maxPayloadBytes(Modulation modulation) {
        return dataRates.stream()
                .filter(rate -> rate.modulation().spreadingFactor() == modulation.spreadingFactor()
                        && rate.modulation().bandwidthHz() == modulation.bandwidthHz())
                .findFirst()
                .orElse(dataRates.get(0))
                .maxPayloadBytes();
    }
}
