package org.loratwin.twin.model;

import org.loratwin.twin.radio.Modulation;

/**
 * What a gateway needs to decode a frame.
 *
 * @param sensitivityDbm a weaker frame is lost, and disturbs nobody
 * @param captureRatio a frame survives if it has this many times the power of its strongest interferer
 */
public record Receiver(double sensitivityDbm, double captureRatio) {
    /** LoRaSim's figures for SF10 at 125 kHz. */
    public static final Receiver PAPER = new Receiver(-132.75, 4);

    private static final Modulation PAPER_MODULATION = Modulation.of(10);

    /** Of its eight preamble symbols a receiver needs the last five, as LoRaSim has it. */
    private static final int SPARE_PREAMBLE_SYMBOLS = 3;

    /** Returns the paper's receiver on another waveform: 2.5 dB better per spreading factor, 3 dB worse per doubled bandwidth. */
    public static Receiver typical(Modulation modulation) {
        double noiseDbm = PAPER.noiseDbm(PAPER_MODULATION)
                + 10 * Math.log10((double) modulation.bandwidthHz() / PAPER_MODULATION.bandwidthHz());
        return new Receiver(noiseDbm + modulation.snrFloorDb(), PAPER.captureRatio);
    }

    /** Returns how far a frame's start may overlap an earlier frame with no harm to either. */
    public static double harmlessOverlapMs(Modulation modulation) {
        return SPARE_PREAMBLE_SYMBOLS * modulation.symbolMs();
    }

    /** Returns the noise power that gives this sensitivity. */
    public double noiseDbm(Modulation modulation) {
        return sensitivityDbm - modulation.snrFloorDb();
    }
}
