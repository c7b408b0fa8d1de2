package org.loratwin.twin.fit;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.loratwin.twin.evidence.ArrayStats;

/** The chance that a frame is received, by its power: none below the sensitivity, and above it as the simulator found. */
final class ReceptionCurve {

    // Resolutions and ranges of the numerical steps, all finer or wider than a gateway's readings.
    private static final int NODES = 48;
    private static final int STEPS_DB = 120;
    private static final double SHARE_SEARCH_DB = 12;
    private static final double SHARE_ACCURACY_DB = 0.05;

    /** A step of power with fewer frames than this leans on the next stronger one. Chosen by judgement. */
    private static final double SMOOTHING_FRAMES = 10;

    private static final double DB_PER_NEPER = 10 / Math.log(10);

    private final double sensitivityDbm;
    /** Element i is the share of frames that collide at i + 0.5 dB above the sensitivity. */
    private final double[] collisionChance;

    /** What a gateway would see of a device, and the shares of its frames that it would not. */
    record Seen(double meanDbm, double variance, double faded, double collided) {}

    /** Nakagami fading as evenly spaced gains with their chances. */
    static final class Fading {
        final double m;
        private final double lowestDb;
        private final double stepDb;
        private final double[] chances = new double[NODES];

        Fading(double m) {
            this.m = m;
            double lowest = -(6 / m + 3 / Math.sqrt(m));
            double step = (Math.log1p(6 / m + 4 / Math.sqrt(m)) - lowest) / (NODES - 1);
            Arrays.setAll(chances, i -> Math.exp(m * (lowest + i * step - Math.expm1(lowest + i * step))));
            double sum = ArrayStats.mean(chances) * NODES;
            Arrays.setAll(chances, i -> chances[i] / sum);
            lowestDb = DB_PER_NEPER * lowest;
            stepDb = DB_PER_NEPER * step;
        }
    }

    private final double[] exposure;

    private ReceptionCurve(double sensitivityDbm, double[] collisionChance, double[] exposure) {
        this.sensitivityDbm = sensitivityDbm;
        this.collisionChance = collisionChance;
        this.exposure = exposure;
    }

    static ReceptionCurve withoutCollisions(double sensitivityDbm) {
        return new ReceptionCurve(sensitivityDbm, new double[STEPS_DB], new double[0]);
    }

    /** Counts, for one gateway of a simulation, how collisions depend on power and how much each device is exposed to them. */
    static final class Counts {
        private final double simulatedSensitivityDbm;
        private final double[] audible = new double[STEPS_DB];
        private final double[] collided = new double[STEPS_DB];
        private final double[] deviceCollided;

        Counts(double simulatedSensitivityDbm, int devices) {
            this.simulatedSensitivityDbm = simulatedSensitivityDbm;
            deviceCollided = new double[devices];
        }

        /** Takes a frame that was above the sensitivity. */
        void add(int device, double powerMw, boolean destroyed) {
            int step =
                    (int) ArrayStats.clamp(DB_PER_NEPER * Math.log(powerMw) - simulatedSensitivityDbm, 0, STEPS_DB - 1);
            int hit = destroyed ? 1 : 0;
            audible[step]++;
            collided[step] += hit;
            deviceCollided[device] += hit;
        }

        /** Returns the curve of a gateway with that sensitivity, at which the devices sent so many frames with those powers. */
        ReceptionCurve curve(double sensitivityDbm, int[] sent, IntFunction<MeanPower> powers) {
            double[] collisionChance = new double[STEPS_DB];
            double stronger = 0;
            for (int step = STEPS_DB - 1; step >= 0; step--) {
                stronger = (collided[step] + SMOOTHING_FRAMES * stronger) / (audible[step] + SMOOTHING_FRAMES);
                collisionChance[step] = stronger;
            }
            ReceptionCurve average = new ReceptionCurve(sensitivityDbm, collisionChance, new double[0]);
            double[] exposure = new double[sent.length];
            for (int device = 0; device < sent.length; device++) {
                MeanPower power = powers.apply(device);
                double expected = sent[device]
                        * average.see(device, power.meanDbm(), new Fading(power.fadingM()))
                                .collided();
                exposure[device] = (deviceCollided[device] + 1) / (expected + 1);
            }
            return new ReceptionCurve(sensitivityDbm, collisionChance, exposure);
        }
    }

    /** Returns the mean power at which that share of a device's frames would be received. */
    double meanForShare(int device, double share, Fading fading) {
        double low = sensitivityDbm - SHARE_SEARCH_DB;
        double high = sensitivityDbm + SHARE_SEARCH_DB;
        while (high - low > SHARE_ACCURACY_DB) {
            double middle = (low + high) / 2;
            Seen seen = see(device, middle, fading);
            if (1 - seen.faded() - seen.collided() < share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    /** Returns what would be seen of a device with that mean power. One that was not simulated has the average exposure. */
    Seen see(int device, double meanDbm, Fading fading) {
        double exposed = device < exposure.length ? exposure[device] : 1;
        double received = 1e-300;
        double sum = 0;
        double squares = 0;
        double faded = 0;
        double collided = 0;
        for (int i = 0; i < NODES; i++) {
            double gain = fading.lowestDb + i * fading.stepDb;
            double margin = meanDbm + gain - sensitivityDbm;
            double audibleShare = ArrayStats.clamp(margin / fading.stepDb + 0.5, 0, 1);
            double audible = fading.chances[i] * audibleShare;
            double hit = audible * Math.min(0.99, exposed * ArrayStats.between(collisionChance, margin - 0.5));
            double seenGain = gain + (1 - audibleShare) * fading.stepDb / 2;
            faded += fading.chances[i] - audible;
            collided += hit;
            received += audible - hit;
            sum += (audible - hit) * seenGain;
            squares += (audible - hit) * seenGain * seenGain;
        }
        double mean = sum / received;
        return new Seen(meanDbm + mean, squares / received - mean * mean, faded, collided);
    }

    /** Returns the mean power at which a device's received frames would have that mean. */
    double meanBehind(int device, double seenDbm, Fading fading) {
        double least = sensitivityDbm - 3 / Math.sqrt(fading.m);
        double mean = Math.max(least, seenDbm);
        double slope = 1;
        double miss = seenDbm - see(device, mean, fading).meanDbm();
        for (int step = 0; step < 8 && Math.abs(miss) > 0.01; step++) {
            double next = Math.max(least, mean + miss / slope);
            if (next == mean) {
                break;
            }
            double nextMiss = seenDbm - see(device, next, fading).meanDbm();
            slope = ArrayStats.clamp((miss - nextMiss) / (next - mean), 0.15, 1.5);
            mean = next;
            miss = nextMiss;
        }
        return mean;
    }
}
