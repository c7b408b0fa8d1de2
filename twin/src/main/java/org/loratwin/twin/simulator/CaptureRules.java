package org.loratwin.twin.simulator;

import org.loratwin.twin.model.Receiver;

/**
 * A receiver's rules as arithmetic. Whether one frame destroys another is a coin toss, and branches on it would take
 * half of the simulator's time. So a power is kept as the bits of its double, which order as the doubles do, and the sign
 * of a difference is the answer.
 */
final class CaptureRules {
    private static final FrameResult[] FATES = {
        FrameResult.RECEIVED, FrameResult.COLLIDED, FrameResult.FADED, FrameResult.FADED
    };

    private final long sensitivity;
    private final double share;

    CaptureRules(Receiver receiver) {
        sensitivity =
                Double.doubleToRawLongBits(Math.max(Double.MIN_VALUE, Math.pow(10, receiver.sensitivityDbm() / 10)));
        share = 1 / receiver.captureRatio();
    }

    /** Returns a power as bits, or 0 below the sensitivity, which disturbs nobody. */
    long heard(double powerMw) {
        long power = Double.doubleToRawLongBits(powerMw);
        return power & ~((power - sensitivity) >> 63);
    }

    /** Returns the strongest interferer that a frame of that power survives. */
    long tolerated(long power) {
        return Double.doubleToRawLongBits(Double.longBitsToDouble(power) * share);
    }

    /** Returns a frame's fate as a small number. The hit is negative if an interferer was too strong. */
    static byte verdict(long power, long hit) {
        return (byte) (2 * ((power - 1) >>> 63) + (hit >>> 63));
    }

    static FrameResult fate(byte verdict) {
        return FATES[verdict];
    }
}
