package org.loratwin.twin.predict;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.loratwin.twin.frame.Frame;

/**
 * Sums over all of a device's frames in one cell, for the time that its latest frames no longer cover.
 *
 * @param spans the periods that {@code spanMs} covers
 * @param powers the frames whose power is known
 * @param powerSteps the steps from one such frame to the next, whose squares in decibels {@code stepSquares} sums
 * @param stretches those of {@link #STRETCH_FRAMES} in one session; {@code logScatter} sums the logarithm of their
 *     times' variance about a line, so that one late frame does not outweigh a month
 * @param payloadSizes element i counts the payloads of i bytes
 */
public record LifetimeSums(
        long spans,
        double spanMs,
        long powers,
        double powerSumDbm,
        long powerSteps,
        double stepSquares,
        long stretches,
        double logScatter,
        List<Long> payloadSizes) {
    public static final LifetimeSums NONE = new LifetimeSums(0, 0, 0, 0, 0, 0, 0, 0, List.of());

    /** As many as a stored block of frames holds. */
    private static final int STRETCH_FRAMES = 16;

    private static final int MAX_PAYLOAD_BYTES = 255;

    /** Returns the sums with those of later frames. */
    public static LifetimeSums of(LifetimeSums earlier, List<Frame> frames) {
        Sums sums = new Sums(earlier);
        for (int from = 0; from < frames.size(); from += STRETCH_FRAMES) {
            List<Frame> stretch = frames.subList(from, Math.min(frames.size(), from + STRETCH_FRAMES));
            sums.addTimes(stretch);
            sums.addPowers(stretch);
            stretch.forEach(sums::addSize);
        }
        return new LifetimeSums(
                sums.spans,
                sums.spanMs,
                sums.powers,
                sums.powerSumDbm,
                sums.powerSteps,
                sums.stepSquares,
                sums.stretches,
                sums.logScatter,
                Arrays.stream(sums.sizes).boxed().toList());
    }

    /** Returns the mean time from one sent frame to the next. This and the other means are NaN where nothing tells. */
    public double periodMs() {
        return spanMs / (double) spans;
    }

    /** Returns the typical standard deviation of the send times about their grid. */
    public double scatterMs() {
        return Math.exp(logScatter / (double) stretches / 2);
    }

    public double meanDbm() {
        return powerSumDbm / (double) powers;
    }

    /** Returns the variance of the power from frame to frame, in square decibels. */
    public double powerVariance() {
        return stepSquares / (double) powerSteps / 2;
    }

    private static final class Sums {
        long spans;
        double spanMs;
        long powers;
        double powerSumDbm;
        long powerSteps;
        double stepSquares;
        long stretches;
        double logScatter;
        long[] sizes;

        Sums(LifetimeSums start) {
            spans = start.spans;
            spanMs = start.spanMs;
            powers = start.powers;
            powerSumDbm = start.powerSumDbm;
            powerSteps = start.powerSteps;
            stepSquares = start.stepSquares;
            stretches = start.stretches;
            logScatter = start.logScatter;
            sizes = start.payloadSizes.stream().mapToLong(Long::longValue).toArray();
        }

        void addTimes(List<Frame> stretch) {
            Frame first = stretch.get(0);
            SimpleRegression line = new SimpleRegression();
            line.addData(0, 0);
            for (int i = 1; i < stretch.size(); i++) {
                Frame frame = stretch.get(i);
                Frame before = stretch.get(i - 1);
                if (!frame.sessionStart() && !frame.outage()) {
                    spans += frame.missed() + 1;
                    spanMs += (double) (frame.timeMs() - before.timeMs());
                    if (frame.counter() > before.counter()) {
                        line.addData((double) (frame.counter() - first.counter()), (double)
                                (frame.timeMs() - first.timeMs()));
                    }
                }
            }
            if (line.getN() == STRETCH_FRAMES) {
                stretches++;
                logScatter += Math.log1p(line.getMeanSquareError());
            }
        }

        void addPowers(List<Frame> stretch) {
            double before = Double.NaN;
            for (Frame frame : stretch) {
                if (hasPower(frame.rssiDbm(), frame.snrDb())) {
                    double dbm = frame.signalDbm();
                    powers++;
                    powerSumDbm += dbm;
                    if (!Double.isNaN(before)) {
                        powerSteps++;
                        stepSquares += (dbm - before) * (dbm - before);
                    }
                    before = dbm;
                }
            }
        }

        void addSize(Frame frame) {
            if (frame.payloadBytes() >= 0) {
                int size = Math.min(frame.payloadBytes(), MAX_PAYLOAD_BYTES);
                sizes = size < sizes.length ? sizes : Arrays.copyOf(sizes, size + 1);
                sizes[size]++;
            }
        }
    }

    /** Returns whether a frame's RSSI and SNR can be true. Exports write 0 for a missing RSSI. */
    public static boolean hasPower(float rssiDbm, float snrDb) {
        return rssiDbm < 0 && rssiDbm > -160 && !(Math.abs(snrDb) > 100);
    }
}
