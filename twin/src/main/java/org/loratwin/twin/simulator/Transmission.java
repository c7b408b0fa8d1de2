package org.loratwin.twin.simulator;

import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** A sender at work: it knows when its next frame starts, and puts frames on air. */
final class Transmission {
    private static final double UNIT = 0x1p-32;

    final double periodSeconds;
    final int highestChannel;

    private final int device;
    private final double phaseSeconds;
    private final double meanPowerMw;
    private final double[] delays;
    private final int[] channels;
    private final ContinuousSampler fading;
    private final XoRoShiRo128PlusPlus random;

    double airtimeSeconds;
    long nextIndex;
    double nextStart;

    Transmission(int device, Sender sender, long firstIndex, long seed) {
        this.device = device;
        // With draws of its own, a sender does the same whatever the airtimes, the other senders and the steps.
        random = Draws.generator(Draws.part(seed, device));
        fading = Draws.fading(random, sender.fadingM());
        periodSeconds = sender.periodSeconds();
        phaseSeconds = sender.phaseSeconds();
        meanPowerMw = Math.pow(10, sender.meanPowerDbm() / 10);
        delays = new double[sender.jitter().quantilesSeconds().size()];
        Arrays.setAll(delays, sender.jitter().quantilesSeconds()::get);
        channels = new int[sender.channels().size()];
        Arrays.setAll(channels, sender.channels()::get);
        highestChannel = Collections.max(sender.channels());
        airtimeSeconds = sender.airtimeMs() / 1000;
        nextIndex = firstIndex;
        nextStart = phaseSeconds + firstIndex * periodSeconds + delay(random.nextLong());
    }

    /** Sends every frame that starts before that time. */
    void sendUntil(double seconds, Air air) {
        double start = nextStart;
        long index = nextIndex;
        while (start < seconds) {
            // One draw serves twice: its high half picks the channel, and its low half the next delay.
            long bits = random.next();
            int channel = channels[(int) (((bits >>> 32) * channels.length) >>> 32)];
            double end = start + airtimeSeconds;
            air.add(device, index, start, end, channel, meanPowerMw * fading.sample());
            index++;
            start = phaseSeconds + index * periodSeconds + delay(bits);
            if (start < end) {
                start = end;
            }
        }
        nextStart = start;
        nextIndex = index;
    }

    private double delay(long bits) {
        long place = (bits & 0xFFFF_FFFFL) * (delays.length - 1);
        int step = (int) (place >>> 32);
        return delays[step] + (delays[step + 1] - delays[step]) * (place & 0xFFFF_FFFFL) * UNIT;
    }
}
