package org.loratwin.twin.simulator;

import java.math.BigInteger;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.kit.KitFormat;

/**
 * The sums over an experiment's runs, and the 90 % interval that follows from them.
 *
 * <p>Losses clump: in time, on unlucky sensors, and in unlucky layouts. Runs are independent, so their spread gives the
 * variance. With few runs the spread among sensors gives it, doubled because a collision hurts two. The interval is
 * that of a gamma variable with this mean and variance. Its upper end allows for one more clump than was seen, of the
 * size found at the largest r that still lost anything, so it is a real bound when nothing was lost.
 */
final class ExperimentSums {
    private static final double TAIL = 0.05;

    /** The usual rule of thumb for trusting a sample variance. */
    private static final int ENOUGH_RUNS = 30;

    /** A collision loses two frames. */
    private static final double SMALLEST_CLUMP = 2;

    /** Beyond this shape a gamma variable is as good as normal, and slow to invert. */
    private static final double NORMAL_SHAPE = 1e4;

    private static final double NORMAL_QUANTILE = 1.6449;

    private final int r;

    /** Each sensor's lost measurements, for every redundancy up to r. */
    private final Moments[] bySensor;

    /** Each sensor's lost measurements under the code; empty with repeats. */
    private final Moments codedBySensor = new Moments();

    private final Moments byRun = new Moments();
    private long frames;
    private long faded;
    private long missed;
    private long measurements;

    /** Whole numbers, so that the order of adding cannot matter. */
    private static final class Moments {
        long count;
        long sum;
        BigInteger squares = BigInteger.ZERO;

        /** The part of the squares that has not outgrown a long yet. */
        long recentSquares;

        void add(long value) {
            count++;
            sum += value;
            if (value <= Integer.MAX_VALUE && recentSquares < Long.MAX_VALUE / 2) {
                recentSquares += value * value;
            } else {
                squares = squares.add(BigInteger.valueOf(value).pow(2));
            }
        }

        double sumOfSquares() {
            return squares.add(BigInteger.valueOf(recentSquares)).doubleValue();
        }

        double varianceOfSum() {
            return count < 2 ? 0 : Math.max(0, sumOfSquares() - (double) sum * sum / count) * count / (count - 1);
        }
    }

    ExperimentSums(int r) {
        this.r = r;
        bySensor = Stream.generate(Moments::new).limit(r + 1L).toArray(Moments[]::new);
    }

    synchronized void add(GapCounter run, @Nullable CodedCounter coded) {
        long codedLost = 0;
        for (int sensor = 0; sensor < run.devices(); sensor++) {
            for (int k = 0; k <= r; k++) {
                bySensor[k].add(run.lost(sensor, k));
            }
            if (coded != null) {
                codedBySensor.add(coded.lost(sensor));
                codedLost += coded.lost(sensor);
            }
        }
        byRun.add(coded == null ? run.lost(r) : codedLost);
        frames += run.frames();
        faded += run.faded();
        missed += run.missed();
        measurements += run.measurements(coded == null ? r : KitFormat.WINDOW);
    }

    synchronized ExperimentResult estimate(double frameEnergyMj) {
        return new ExperimentResult(
                r,
                frames,
                bySensor[0].sum,
                faded,
                missed,
                measurements,
                byRun.sum,
                measurements == 0 ? Rate.UNKNOWN : mlr(),
                frameEnergyMj);
    }

    private Rate mlr() {
        double lost = byRun.sum;
        double variance = byRun.count < ENOUGH_RUNS
                ? Math.max(
                        byRun.varianceOfSum(),
                        2 * (codedBySensor.count > 0 ? codedBySensor : bySensor[r]).varianceOfSum())
                : byRun.varianceOfSum() * Math.pow(studentQuantile(byRun.count - 1) / NORMAL_QUANTILE, 2);
        variance = Math.max(variance, lost);
        double clump = clump();
        double low = lost == 0 ? 0 : gammaQuantile(lost, variance, TAIL);
        double high = gammaQuantile(lost + clump, variance + clump * clump, 1 - TAIL);
        return new Rate(lost / measurements, Math.min(low, lost) / measurements, Math.min(1, high / measurements));
    }

    private double clump() {
        if (codedBySensor.count > 0) {
            // Where the code fails, it loses all that waited: about the lost share of a window at its capacity.
            return Math.max(
                    KitFormat.WINDOW * r / (r + 1.0), codedBySensor.sumOfSquares() / Math.max(1, codedBySensor.sum));
        }
        int k = r;
        while (k > 0 && bySensor[k].sum == 0) {
            k--;
        }
        return Math.max(SMALLEST_CLUMP, bySensor[k].sumOfSquares() / Math.max(1, bySensor[k].sum));
    }

    @SuppressWarnings("NullAway") // Commons Math asks for a null generator where nothing is sampled.
    private static double studentQuantile(long degrees) {
        return new TDistribution(null, (double) degrees).inverseCumulativeProbability(1 - TAIL);
    }

    @SuppressWarnings("NullAway") // As above.
    private static double gammaQuantile(double mean, double variance, double probability) {
        double shape = mean * mean / variance;
        return shape > NORMAL_SHAPE
                ? mean + Math.signum(probability - 0.5) * NORMAL_QUANTILE * Math.sqrt(variance)
                : new GammaDistribution(null, shape, variance / mean).inverseCumulativeProbability(probability);
    }
}
