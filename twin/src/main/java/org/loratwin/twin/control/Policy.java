package org.loratwin.twin.control;

/**
 * What an operator wants of one site, and what is known of its devices.
 *
 * @param target the highest acceptable MLR
 * @param threshold the MLR above which a cell is in breach
 */
public record Policy(
        double target,
        double threshold,
        FrameSettings frameSettings,
        DecisionThrottle throttle,
        DownlinkPolicy downlinkPolicy,
        Scope scope) {
    public static final double DEFAULT_TARGET = 0.001;

    /** Returns the defaults for LoRaWAN traffic, with a threshold of twice the target. */
    public static Policy forTarget(double target) {
        return new Policy(
                target,
                defaultThreshold(target),
                FrameSettings.LORAWAN,
                DecisionThrottle.DEFAULT,
                DownlinkPolicy.OFF,
                Scope.DEVICE);
    }

    public static double defaultThreshold(double target) {
        return Math.min(2 * target, (1 + target) / 2);
    }

    public Policy withFrameSettings(FrameSettings other) {
        return new Policy(target, threshold, other, throttle, downlinkPolicy, scope);
    }

    public Policy withDownlinkPolicy(DownlinkPolicy other) {
        return new Policy(target, threshold, frameSettings, throttle, other, scope);
    }

    /** Returns it for a device whose repair brings back that share of its measurements, which may then be lost at first. */
    public Policy countingOnRepair(double share) {
        return share <= target
                ? this
                : new Policy(
                        share,
                        Math.max(threshold, defaultThreshold(share)),
                        frameSettings,
                        throttle,
                        downlinkPolicy,
                        scope);
    }

    public Policy withScope(Scope other) {
        return new Policy(target, threshold, frameSettings, throttle, downlinkPolicy, other);
    }
}
