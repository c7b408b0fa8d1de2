package org.loratwin.twin.simulator;

import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;

/** One sender's random draws. They are its own, so they are the same whatever the airtimes, the other senders and the steps. */
final class SenderRandom {
    private final long stream;
    private final int[] channels;

    // By link.
    private final int[] gateways;
    private final double[] meanPowerMw;

    // A sender with one link has an exact sampler of its gains. One with several has a table for each that fades.
    private final @Nullable ContinuousSampler fading;
    private final @Nullable GainTable[] gains;
    private long drawn;

    SenderRandom(Sender sender, long stream) {
        this.stream = stream;
        channels = new int[sender.channels().size()];
        for (int i = 0; i < channels.length; i++) {
            channels[i] = sender.channels().get(i);
        }
        List<SimulatedLink> links = sender.links();
        gateways = new int[links.size()];
        meanPowerMw = new double[links.size()];
        gains = new GainTable[links.size()];
        fading = links.size() == 1 ? RandomSources.fading(RandomSources.generator(~stream), sender.fadingM()) : null;
        for (int i = 0; i < gateways.length; i++) {
            SimulatedLink link = links.get(i);
            gateways[i] = link.gateway();
            meanPowerMw[i] = Math.pow(10, link.meanPowerDbm() / 10);
            gains[i] = fading != null || Double.isInfinite(link.fadingM()) ? null : GainTable.of(link.fadingM());
        }
    }

    /** Returns a frame's random bits. The high half picks its channel, and the low half is free. */
    long bits(long index) {
        return RandomSources.at(stream, index);
    }

    int channel(long bits) {
        return channels[(int) (((bits >>> 32) * channels.length) >>> 32)];
    }

    /** Draws the powers of its next frames, which are at those places. */
    void drawPowers(FramesOnAir air, int from, int to) {
        if (fading != null) {
            double[] powerMw = air.powerMw[gateways[0]];
            double meanMw = meanPowerMw[0];
            for (int i = from; i < to; i++) {
                powerMw[i] = meanMw * fading.sample();
            }
            return;
        }
        for (int link = 0; link < gateways.length; link++) {
            double[] powerMw = air.powerMw[gateways[link]];
            double meanMw = meanPowerMw[link];
            GainTable table = gains[link];
            long own = RandomSources.at(~stream, gateways[link]);
            for (int i = from; i < to; i++) {
                powerMw[i] = table == null ? meanMw : meanMw * table.gain(RandomSources.at(own, drawn + i - from));
            }
        }
        drawn += to - from;
    }
}
