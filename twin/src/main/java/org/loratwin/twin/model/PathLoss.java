package org.loratwin.twin.model;

/** The paper's path loss: a sensor at distance D is heard with mean power γ·D^-α, where γ = (λ/4π)^α·P. */
public record PathLoss(double transmitPowerDbm, double exponent) {
    /** The paper's plant. */
    public static final PathLoss PAPER = new PathLoss(14, 4);

    private static final double WAVELENGTH_M = 299_792_458 / 868e6;

    public double meanPowerDbm(double distanceM) {
        return transmitPowerDbm + 10 * exponent * Math.log10(WAVELENGTH_M / (4 * Math.PI * distanceM));
    }
}
