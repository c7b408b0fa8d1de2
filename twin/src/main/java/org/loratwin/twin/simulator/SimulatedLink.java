package org.loratwin.twin.simulator;

/**
 * The path from a sender to one gateway. Each link fades on its own.
 *
 * @param gateway its number, from 0
 * @param fadingM Nakagami m, from 0.5; infinite for no fading
 */
public record SimulatedLink(int gateway, double meanPowerDbm, double fadingM) {
    /** A set of gateways is kept as the bits of an int. */
    public static final int MAX_GATEWAYS = Integer.SIZE;

    public SimulatedLink {
        if (gateway < 0 || gateway >= MAX_GATEWAYS || !Double.isFinite(meanPowerDbm) || !(fadingM >= 0.5)) {
            throw new IllegalArgumentException("Cannot simulate a link to gateway %d with power %s dBm and m %s"
                    .formatted(gateway, meanPowerDbm, fadingM));
        }
    }
}
