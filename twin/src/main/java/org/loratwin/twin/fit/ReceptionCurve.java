package org.loratwin.twin.fit;

import java.util.Arrays;
import java.util.List;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.simulator.FrameResult;
import org.loratwin.twin.whatif.DeploymentChange;

/** The chance that a frame is received, by its power: none below the sensitivity, and above it as the simulator found. */
final class ReceptionCurve {
    private static final int NODES = 48;
    private static final int STEPS_DB = 120;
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

    /** Simulates the cell, and notes how collisions depend on power and how much each device is exposed to them. */
    static ReceptionCurve simulate(SimulatedCell cell, long frames, long seed) {
        double sensitivityDbm = cell.receiver().sensitivityDbm();
        double[] audible = new double[STEPS_DB];
        double[] collided = new double[STEPS_DB];
        double[] deviceCollided = new double[cell.devices().size()];
        int[] sent = new int[cell.devices().size()];
        cell.run(
                DeploymentChange.NONE,
                List.of(),
                SimulatedCell.AS_TODAY,
                frames,
                seed,
                (device, index, powerMw, result) -> {
                    sent[device]++;
                    if (result != FrameResult.FADED) {
                        int step = (int)
                                ArrayStats.clamp(DB_PER_NEPER * Math.log(powerMw) - sensitivityDbm, 0, STEPS_DB - 1);
                        int hit = result == FrameResult.COLLIDED ? 1 : 0;
                        audible[step]++;
                        collided[step] += hit;
                        deviceCollided[device] += hit;
                    }
                });
        double[] collisionChance = new double[STEPS_DB];
        double stronger = 0;
        for (int step = STEPS_DB - 1; step >= 0; step--) {
            stronger = (collided[step] + 10 * stronger) / (audible[step] + 10);
            collisionChance[step] = stronger;
        }
        ReceptionCurve average = new ReceptionCurve(sensitivityDbm, collisionChance, new double[0]);
        double[] exposure = new double[sent.length];
        for (int device = 0; device < sent.length; device++) {
            MeanPower power = cell.powers().get(device);
            double expected = sent[device]
                    * average.see(device, power.meanDbm(), new Fading(power.fadingM()))
                            .collided();
            exposure[device] = (deviceCollided[device] + 1) / (expected + 1);
        }
        return new ReceptionCurve(sensitivityDbm, collisionChance, exposure);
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
