package org.loratwin.twin.simulator;

import java.util.Arrays;

/** Keeps when a sender's next frame starts, and puts its frames on air. */
final class SenderSchedule {
    private static final double UNIT = 0x1p-32;

    private final double periodSeconds;
    private final double phaseSeconds;
    private final double[] delays;
    private final SenderRandom random;

    double airtimeSeconds;
    long nextIndex;
    double nextStart;

    SenderSchedule(int device, Sender sender, long firstIndex, long seed) {
        periodSeconds = sender.periodSeconds();
        phaseSeconds = sender.phaseSeconds();
        delays = new double[sender.jitter().quantilesSeconds().size()];
        Arrays.setAll(delays, sender.jitter().quantilesSeconds()::get);
        random = new SenderRandom(sender, RandomSources.part(seed, device));
        airtimeSeconds = sender.airtimeMs() / 1000;
        nextIndex = firstIndex;
        nextStart = phaseSeconds + firstIndex * periodSeconds + delay(random.bits(firstIndex - 1));
    }

    /** Sends every frame that starts before that time. */
    void sendUntil(double seconds, FramesOnAir air) {
        air.reserve((int) ((seconds - delays[0] - phaseSeconds) / periodSeconds - nextIndex) + 2);
        int first = air.size;
        schedule(seconds, air);
        random.drawPowers(air, first, air.size);
    }

    /** This loop makes no call that the compiler cannot inline, so it runs in registers. */
    private void schedule(double seconds, FramesOnAir air) {
        double start = nextStart;
        long index = nextIndex;
        int i = air.size;
        for (; start < seconds; i++) {
            long bits = random.bits(index);
            double end = start + airtimeSeconds;
            index++;
            air.start[i] = start;
            air.end[i] = end;
            air.channel[i] = random.channel(bits);
            start = phaseSeconds + index * periodSeconds + delay(bits);
            if (start < end) {
                start = end;
            }
        }
        air.size = i;
        nextStart = start;
        nextIndex = index;
    }

    private double delay(long bits) {
        long place = (bits & 0xFFFF_FFFFL) * (delays.length - 1);
        int step = (int) (place >>> 32);
        return delays[step] + (delays[step + 1] - delays[step]) * UNIT * (place & 0xFFFF_FFFFL);
    }
}
