package org.loratwin.twin.simulator;

import java.util.Arrays;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;

/**
 * The rules by which each gateway decodes frames, as arithmetic. No processor can predict whether one frame destroys
 * another, and branches on it would take half of the simulator's time. So a power is compared as the bits of its double,
 * which order as the doubles do, and the sign of a difference is the answer.
 */
final class GatewayReceivers {
    /** The greatest power that is below the sensitivity, and so disturbs nobody. */
    private final long inaudible;

    private final double toleratedShare;
    private final double harmlessSeconds;
    private final DownlinkLoad downlinks;
    private final long seed;

    GatewayReceivers(Modulation modulation, Receiver receiver, DownlinkLoad downlinks, long seed) {
        inaudible = bits(Math.max(Double.MIN_VALUE, Math.pow(10, receiver.sensitivityDbm() / 10))) - 1;
        toleratedShare = 1 / receiver.captureRatio();
        harmlessSeconds = Receiver.harmlessOverlapMs(modulation) / 1000;
        this.downlinks = downlinks;
        this.seed = seed;
    }

    /** Notes which gateways each frame reaches, and which of them are sending. Collisions are left as they are. */
    void listen(FramesOnAir air) {
        int size = air.size;
        int[] audible = air.audible;
        Arrays.fill(audible, 0, size, 0);
        for (int gateway = 0; gateway < air.gateways(); gateway++) {
            double[] powerMw = air.powerMw[gateway];
            for (int i = 0; i < size; i++) {
                audible[i] |= (int) ((inaudible - bits(powerMw[i])) >>> 63) << gateway;
            }
        }
        air.gatewaysSend = !downlinks.perSecond().isEmpty();
        if (air.gatewaysSend) {
            Arrays.fill(air.missed, 0, size, 0);
            downlinks.markMissed(air, seed);
        }
    }

    /** Returns 1 if two frames overlap by more than is harmless, else 0. */
    int overlap(FramesOnAir air, int a, int b) {
        long aBeforeEndOfB = bits(air.start[a] + harmlessSeconds - air.end[b]);
        long bBeforeEndOfA = bits(air.start[b] + harmlessSeconds - air.end[a]);
        return (int) ((aBeforeEndOfB & bBeforeEndOfA) >>> 63);
    }

    /**
     * Notes where each of two frames on one channel is destroyed by the other.
     *
     * @param overlap 1 if they overlap, else 0
     */
    void collide(FramesOnAir air, int a, int b, int overlap) {
        double[] powerMw = air.powerMw[0];
        int destroysA = destroyed(powerMw[a], powerMw[b]);
        int destroysB = destroyed(powerMw[b], powerMw[a]);
        for (int gateway = 1; gateway < air.gateways(); gateway++) {
            powerMw = air.powerMw[gateway];
            destroysA |= destroyed(powerMw[a], powerMw[b]) << gateway;
            destroysB |= destroyed(powerMw[b], powerMw[a]) << gateway;
        }
        air.collided[a] |= destroysA & -overlap;
        air.collided[b] |= destroysB & -overlap;
    }

    /** Returns 1 if a frame of that power is destroyed by an overlapping one of the other, else 0. */
    int destroyed(double powerMw, double otherMw) {
        long other = bits(otherMw);
        return (int) (((bits(powerMw * toleratedShare) - other) & (inaudible - other)) >>> 63);
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }
}
