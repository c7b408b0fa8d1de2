package org.loratwin.twin.radio;

import org.loratwin.twin.Default;

/**
 * A waveform, and the duration of its frames. For LoRa that is Semtech's formula (the paper's equations 1 to 4), with 8
 * preamble symbols, an explicit header and a CRC.
 *
 * @param spreadingFactor 0 unless it is LoRa
 * @param bandwidthHz for LR-FHSS, the width of the channel in which it hops
 * @param codingRate the rate is 4 / (4 + this): 1 for 4/5, 2 for 2/3, 4 for 4/8, 8 for 1/3
 */
public record Modulation(int spreadingFactor, int bandwidthHz, int codingRate, Kind kind) {
    /** LoRaWAN's one FSK rate, 50 kbit/s. */
    public static final Modulation FSK = new Modulation(0, 100_000, 0, Kind.FSK);

    public static final int ONE_THIRD = 8;
    public static final int TWO_THIRDS = 2;

    private static final double PREAMBLE_SYMBOLS = 8 + 4.25;
    private static final double LOW_DATA_RATE_SYMBOL_MS = 16;
    private static final int WIDEST_BELOW_1_GHZ = 500_000;
    private static final double FSK_BIT_MS = 0.02;

    /** Preamble, sync word, length and CRC. */
    private static final int FSK_FRAMING_BYTES = 11;

    private static final double LR_FHSS_HEADER_MS = 233.472;
    private static final double LR_FHSS_FRAGMENT_MS = 102.4;
    private static final double LR_FHSS_BIT_MS = 2.048;

    /** The ways in which LoRaWAN sends an uplink. */
    public enum Kind {
        LORA,
        FSK,
        LR_FHSS
    }

    @Default
    public Modulation {}

    /** Creates a LoRa waveform. */
    public Modulation(int spreadingFactor, int bandwidthHz, int codingRate) {
        this(spreadingFactor, bandwidthHz, codingRate, Kind.LORA);
    }

    /** Returns the usual waveform of a spreading factor: 125 kHz at rate 4/5. */
    public static Modulation of(int spreadingFactor) {
        return new Modulation(spreadingFactor, 125_000, 1);
    }

    public static Modulation lrFhss(int channelWidthHz, int codingRate) {
        return new Modulation(0, channelWidthHz, codingRate, Kind.LR_FHSS);
    }

    public boolean lora() {
        return kind == Kind.LORA;
    }

    /** Returns the waveform as a sentence names it, such as "SF9". */
    public String label() {
        return switch (kind) {
            case LORA -> "SF" + spreadingFactor;
            case FSK -> "FSK";
            case LR_FHSS -> "LR-FHSS";
        };
    }

    /** Returns t_sym. */
    public double symbolMs() {
        return switch (kind) {
            case LORA -> 1000.0 * (1 << spreadingFactor) / bandwidthHz;
            case FSK -> FSK_BIT_MS;
            case LR_FHSS -> LR_FHSS_BIT_MS;
        };
    }

    /** Returns t_fr for a whole frame of that many bytes, any LoRaWAN overhead included. */
    public double airtimeMs(int frameBytes) {
        return switch (kind) {
            case LORA -> loraSymbols(frameBytes) * symbolMs();
            case FSK -> 8 * (frameBytes + FSK_FRAMING_BYTES) * FSK_BIT_MS;
            case LR_FHSS -> lrFhssAirtimeMs(frameBytes);
        };
    }

    private double loraSymbols(int frameBytes) {
        // SF5 and SF6 have a longer sync word, and a header at the full rate (SX1261 data sheet, 6.1.4).
        boolean fast = spreadingFactor < 7;
        double fixed = PREAMBLE_SYMBOLS + 8 + (fast ? 2 : 0);
        if (bandwidthHz > WIDEST_BELOW_1_GHZ) {
            // At 2.4 GHz the bits are interleaved over the whole frame, not in blocks (SX1280 data sheet, 7.4.4).
            int inHeader = Math.min((spreadingFactor - (fast ? 5 : 7)) / 2 * 8, 8 * frameBytes);
            int bitsPerSymbol = spreadingFactor > 10 ? spreadingFactor - 2 : spreadingFactor;
            return fixed + Math.ceil((8.0 * frameBytes + 16 - inHeader) * (codingRate + 4) / (4 * bitsPerSymbol));
        }
        int lowDataRate = symbolMs() > LOW_DATA_RATE_SYMBOL_MS ? 1 : 0;
        double bits = 8.0 * frameBytes - 4 * spreadingFactor + (fast ? 36 : 44);
        return fixed + Math.max(0, Math.ceil(bits / (4 * (spreadingFactor - 2 * lowDataRate))) * (codingRate + 4));
    }

    /** The Regional Parameters' formula: copies of the header, then fragments of 2 or 4 bytes, the CRC included. */
    private double lrFhssAirtimeMs(int frameBytes) {
        boolean robust = codingRate == ONE_THIRD;
        return (robust ? 3 : 2) * LR_FHSS_HEADER_MS
                + Math.ceil((frameBytes + 3.0) / (robust ? 2 : 4)) * LR_FHSS_FRAGMENT_MS;
    }

    /** Returns the lowest signal-to-noise ratio that can still be demodulated. Gateways report one for LoRa only. */
    public double snrFloorDb() {
        return 10 - 2.5 * spreadingFactor;
    }
}
