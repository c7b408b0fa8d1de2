package org.loratwin.benchmarks.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/**
 * Recordings that the twin's simulator could not have made. Each link moves between a good and a bad state, and the
 * odds of a loss wander from week to week.
 */
enum FieldLinks {
    /** One device on a link that does not wander. */
    STEADY(1, 0),
    /** One device. */
    WANDERING(1, 0.7),
    /** One device that sends at random, dated to the minute, with no radio columns. */
    IRREGULAR(1, 0.7),
    /** Twelve unlike devices that come, go and change their spreading factor, heard by up to three gateways. */
    FLEET(12, 0.7);

    private static final long START_MS = 1_700_000_000_000L;
    private static final double PERIOD_MS = 600_000;
    private static final double WANDER_FRAMES = 2000;

    private final int devices;
    private final double wander;

    FieldLinks(int devices, double wander) {
        this.devices = devices;
        this.wander = wander;
    }

    List<Uplink> record(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int frames = (int) between(random, 1500, 15_000) / (devices > 1 ? 3 : 1);
        List<Uplink> uplinks = new ArrayList<>();
        for (int device = 0; device < devices; device++) {
            boolean passing = device % 4 == 3;
            int from = passing ? random.nextInt(frames / 2) : 0;
            send(
                    new Device("d" + device, "d" + device, "field", "Field"),
                    from,
                    passing ? from + frames / 3 : frames,
                    random,
                    uplinks);
        }
        uplinks.sort(Comparator.comparingLong(Uplink::timeMs));
        return uplinks;
    }

    private void send(Device device, int from, int to, Random random, List<Uplink> uplinks) {
        double goodOdds = between(random, 0.02, 0.5);
        double badOdds = between(random, 2, 20);
        double turnsBad = between(random, 0.002, 0.02);
        double turnsGood = 1 / between(random, 3, 15);
        double level = wander * random.nextGaussian();
        double timeMs = START_MS + PERIOD_MS * (from + random.nextDouble());
        int factor = random.nextInt(7, 13);
        boolean bad = false;
        for (int counter = 0; counter < to - from; counter++) {
            level += wander * Math.sqrt(2 / WANDER_FRAMES) * random.nextGaussian() - level / WANDER_FRAMES;
            bad = bad ? random.nextDouble() >= turnsGood : random.nextDouble() < turnsBad * Math.exp(level);
            factor = this == FLEET && random.nextInt(300) == 0 ? random.nextInt(7, 13) : factor;
            timeMs +=
                    PERIOD_MS * (this == IRREGULAR ? 0.1 + random.nextExponential() : 1 + random.nextGaussian() / 1000);
            double odds = (bad ? badOdds : goodOdds) * Math.exp(level);
            if (random.nextDouble() * (1 + odds) >= odds) {
                uplinks.add(
                        this == IRREGULAR
                                ? new Uplink(
                                        device,
                                        (long) timeMs / 60_000 * 60_000,
                                        counter,
                                        null,
                                        null,
                                        null,
                                        null,
                                        Reception.UNKNOWN,
                                        null)
                                : new Uplink(
                                        device,
                                        (long) timeMs,
                                        counter,
                                        null,
                                        null,
                                        1,
                                        new byte[4],
                                        heard(factor, random),
                                        null));
            }
        }
    }

    private static Reception heard(int factor, Random random) {
        return new Reception(
                Modulation.of(factor),
                Region.EU868,
                868_100_000 + 200_000L * random.nextInt(3),
                Math.rint(-108 + 4 * random.nextGaussian()),
                Math.rint(4 * (2 + 3 * random.nextGaussian())) / 4,
                random.nextInt(1, 4));
    }

    /** Draws evenly on a logarithmic scale. */
    private static double between(Random random, double least, double greatest) {
        return least * Math.pow(greatest / least, random.nextDouble());
    }
}
