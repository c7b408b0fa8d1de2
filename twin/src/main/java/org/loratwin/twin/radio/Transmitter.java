package org.loratwin.twin.radio;

/** What a sensor's radio draws while it sends. */
public record Transmitter(double currentMa, double voltageV) {
    /** LoRaSim's figures for 14 dBm. */
    public static final Transmitter DEFAULT = new Transmitter(44, 3);

    public double energyMj(double airtimeMs) {
        return airtimeMs * currentMa * voltageV / 1000;
    }
}
