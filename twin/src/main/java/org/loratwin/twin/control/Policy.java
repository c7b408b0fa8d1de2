package org.loratwin.twin.control;

/**
 * What an operator wants of one site, and what is known of its devices.
 *
 * @param target the highest acceptable MLR
 * @param threshold the MLR above which a cell is in breach
 */
public record Policy(double target, double threshold, Framing framing, Calm calm, Acting acting) {
    public static final double DEFAULT_TARGET = 0.001;

    /** Returns the defaults for LoRaWAN traffic, with a threshold of twice the target. */
    public static Policy forTarget(double target) {
        return new Policy(target, defaultThreshold(target), Framing.LORAWAN, Calm.DEFAULT, Acting.OFF);
    }

    public static double defaultThreshold(double target) {
        return Math.min(2 * target, (1 + target) / 2);
    }

    public Policy withFraming(Framing other) {
        return new Policy(target, threshold, other, calm, acting);
    }

    public Policy withActing(Acting other) {
        return new Policy(target, threshold, framing, calm, other);
    }
}
