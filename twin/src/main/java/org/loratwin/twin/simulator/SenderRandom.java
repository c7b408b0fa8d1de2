package org.loratwin.twin.simulator;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** One sender's random draws. They are its own, so they are the same whatever the airtimes, the other senders and the steps. */
final class SenderRandom {
    private final long stream;
    private final int[] channels;
    private final double meanPowerMw;
    private final ContinuousSampler fading;

    SenderRandom(Sender sender, long stream) {
        this.stream = stream;
        channels = new int[sender.channels().size()];
        Arrays.setAll(channels, sender.channels()::get);
        meanPowerMw = Math.pow(10, sender.meanPowerDbm() / 10);
        fading = RandomSources.fading(RandomSources.generator(~stream), sender.fadingM());
    }

    /** Returns a frame's random bits. The high half picks its channel, and the low half is free. */
    long bits(long index) {
        return RandomSources.at(stream, index);
    }

    int channel(long bits) {
        return channels[(int) (((bits >>> 32) * channels.length) >>> 32)];
    }

    double nextPowerMw() {
        return meanPowerMw * fading.sample();
    }
}
