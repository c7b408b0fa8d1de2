package org.loratwin.twin.radio;

/**
 * A LoRa waveform, and the duration of its frames by Semtech's formula (the paper's equations 1 to 4), with 8 preamble
 * symbols, an explicit header and a CRC.
 *
 * @param codingRate 1 for 4/5, up to 4 for 4/8
 */
public record Modulation(int spreadingFactor, int bandwidthHz, int codingRate) {
    private static final double PREAMBLE_SYMBOLS = 8 + 4.25;
    private static final double LOW_DATA_RATE_SYMBOL_MS = 16;

    /** Returns the usual waveform of a spreading factor: 125 kHz at rate 4/5. */
    public static Modulation of(int spreadingFactor) {
        return new Modulation(spreadingFactor, 125_000, 1);
    }

    /** Returns t_sym. */
    public double symbolMs() {
        return 1000.0 * (1 << spreadingFactor) / bandwidthHz;
    }

    /** Returns t_fr for a whole frame of that many bytes, any LoRaWAN overhead included. */
    public double airtimeMs(int frameBytes) {
        int lowDataRate = symbolMs() > LOW_DATA_RATE_SYMBOL_MS ? 1 : 0;
        double blocks =
                Math.ceil((8.0 * frameBytes - 4 * spreadingFactor + 44) / (4 * (spreadingFactor - 2 * lowDataRate)));
        return (PREAMBLE_SYMBOLS + 8 + Math.max(0, blocks * (codingRate + 4))) * symbolMs();
    }

    /** Returns the lowest signal-to-noise ratio that can still be demodulated. */
    public double snrFloorDb() {
        return 10 - 2.5 * spreadingFactor;
    }
}
