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
        int mostFrames = (int) ((seconds - delays[0] - phaseSeconds) / periodSeconds - nextIndex) + 2;
        air.reserve(mostFrames);
        int first = air.size;
        schedule(seconds, air, first + mostFrames);
        random.drawPowers(air, first, air.size);
    }

    /** This loop makes no call that the compiler cannot inline, and with its known bound needs no checks of the arrays'. */
    private void schedule(double seconds, FramesOnAir air, int bound) {
        double[] starts = air.start;
        double[] ends = air.end;
        int[] channels = air.channel;
        double start = nextStart;
        long index = nextIndex;
        double periods = (double) index;
        int i = air.size;
        for (; i < bound && start < seconds; i++) {
            long bits = random.bits(index++);
            double end = start + airtimeSeconds;
            starts[i] = start;
            ends[i] = end;
            channels[i] = random.channel(bits);
            start = phaseSeconds + ++periods * periodSeconds + delay(bits);
            if (start < end) {
                start = end;
            }
        }
        air.size = i;
        nextStart = start;
        nextIndex = index;
    }

    private double delay(long bits) {
        if (delays.length == 2) {
            return delays[0] + (delays[1] - delays[0]) * UNIT * (bits & 0xFFFF_FFFFL);
        }
        long place = (bits & 0xFFFF_FFFFL) * (delays.length - 1);
        int step = (int) (place >>> 32);
        return delays[step] + (delays[step + 1] - delays[step]) * UNIT * (place & 0xFFFF_FFFFL);
    }
}
