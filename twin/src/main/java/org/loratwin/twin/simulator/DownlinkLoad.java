package org.loratwin.twin.simulator;

import java.util.List;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/**
 * What the gateways send. While one sends, it hears nothing on any channel.
 *
 * <p>A gateway's time is cut into equal slots, each with one downlink at a random place. So whether it sends at some
 * moment follows from the seed alone, and no state is kept.
 *
 * @param perSecond by gateway; one beyond the list sends nothing
 */
public record DownlinkLoad(List<Double> perSecond, double airtimeMs) {
    public static final DownlinkLoad NONE = new DownlinkLoad(List.of(), 0);

    /** A command that sets r, or a LinkADRReq, has about this many bytes. */
    private static final int COMMAND_BYTES = 4;

    /** Returns short commands that go out on the uplinks' own waveform, as in the first receive window. */
    public static DownlinkLoad commands(List<Double> perSecond, Modulation modulation) {
        return new DownlinkLoad(perSecond, modulation.airtimeMs(Region.LORAWAN_OVERHEAD_BYTES + COMMAND_BYTES));
    }

    /** Marks the frames that overlap a downlink of a gateway as missed by it. */
    void markMissed(FramesOnAir air, long seed) {
        for (int gateway = 0; gateway < perSecond.size(); gateway++) {
            double rate = perSecond.get(gateway);
            long stream = RandomSources.part(seed, -2L - gateway);
            for (int i = 0; rate > 0 && i < air.size; i++) {
                if (sends(rate, stream, air.start[i], air.end[i])) {
                    air.missed[i] |= 1 << gateway;
                }
            }
        }
    }

    private boolean sends(double rate, long stream, double fromSeconds, double toSeconds) {
        double seconds = airtimeMs / 1000;
        double slotSeconds = Math.max(seconds, 1 / rate);
        for (long slot = (long) Math.floor(fromSeconds / slotSeconds); slot * slotSeconds < toSeconds; slot++) {
            double share = (RandomSources.at(stream, slot) >>> 11) * 0x1p-53;
            double start = slot * slotSeconds + share * (slotSeconds - seconds);
            if (start < toSeconds && start + seconds > fromSeconds) {
                return true;
            }
        }
        return false;
    }
}
