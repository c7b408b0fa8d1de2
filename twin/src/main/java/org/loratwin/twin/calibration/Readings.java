package org.loratwin.twin.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.loratwin.twin.ledger.Frame;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;

/**
 * The powers at which a cell's frames were heard.
 *
 * @param devices per link
 * @param sensitivityDbm the power below which nothing is heard
 */
record Readings(List<Sample> devices, double sensitivityDbm) {
    /** Above this a gateway's SNR levels off, and no longer tells the noise. */
    private static final double LINEAR_SNR_DB = 5;
    /** Rounding moves a reading by no more than this. */
    private static final double ROUNDING_DB = 0.8;
    /** A weakest frame further above the nominal sensitivity says nothing about it. */
    private static final double NEAR_EDGE_DB = 6;

    private static final double STRAY_SHARE = 0.002;
    private static final int FEWEST_STEADY_FRAMES = 30;

    /** The number, mean and variance of one device's readings, in decibels. */
    record Sample(int count, double meanDbm, double variance) {}

    /** Reads the frames since that time, or all of a device's if those are too few. */
    static Readings of(List<Link> links, long sinceMs, Modulation modulation) {
        List<List<Frame>> frames = links.stream()
                .map(link -> {
                    List<Frame> steady = Evidence.framesSince(link, sinceMs);
                    return steady.size() >= FEWEST_STEADY_FRAMES ? steady : link.frames();
                })
                .toList();
        double noiseDbm = noiseDbm(frames, Receiver.typical(modulation).noiseDbm(modulation));
        double nominal = noiseDbm + modulation.snrFloorDb();
        List<Sample> samples = new ArrayList<>();
        DoubleStream.Builder weak = DoubleStream.builder();
        long count = 0;
        for (List<Frame> own : frames) {
            double[] powers = powersDbm(own, noiseDbm);
            samples.add(new Sample(powers.length, Stats.mean(powers), Stats.variance(powers)));
            count += powers.length;
            for (double power : powers) {
                if (power < nominal + NEAR_EDGE_DB) {
                    weak.add(power);
                }
            }
        }
        return new Readings(samples, edgeDbm(Stats.sorted(weak.build().toArray()), count, nominal));
    }

    long count() {
        return devices.stream().mapToLong(Sample::count).sum();
    }

    private static double noiseDbm(List<List<Frame>> frames, double usualDbm) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (List<Frame> own : frames) {
            // A sample is enough for one figure.
            for (Frame frame : own.subList(Math.max(0, own.size() - 64), own.size())) {
                if (frame.snrDb() < LINEAR_SNR_DB && plausible(frame)) {
                    all.add(frame.signalDbm() - frame.snrDb());
                }
            }
        }
        double[] noise = all.build().toArray();
        double median = Stats.median(noise, usualDbm);
        return Arrays.stream(noise)
                .filter(dbm -> Math.abs(dbm - median) <= 2 * ROUNDING_DB)
                .average()
                .orElse(median);
    }

    /** Exports write 0 for a missing RSSI. */
    private static boolean plausible(Frame frame) {
        return frame.rssiDbm() < 0 && frame.rssiDbm() > -160 && !(Math.abs(frame.snrDb()) > 100);
    }

    private static double[] powersDbm(List<Frame> frames, double noiseDbm) {
        double[] powers = new double[frames.size()];
        int count = 0;
        int masked = 0;
        for (Frame frame : frames) {
            if (plausible(frame)) {
                double signal = frame.signalDbm();
                // Near the noise the RSSI hardly moves, so its rounding is the same for all; the SNR is finer.
                double bySnr = noiseDbm + frame.snrDb();
                powers[count++] =
                        frame.snrDb() < LINEAR_SNR_DB && Math.abs(signal - bySnr) <= ROUNDING_DB ? bySnr : signal;
                masked += Float.isNaN(frame.snrDb()) && signal < noiseDbm + LINEAR_SNR_DB ? 1 : 0;
            }
        }
        // With no SNR, an RSSI near the noise does not tell the signal.
        return Arrays.copyOf(powers, masked > count / 5 ? 0 : count);
    }

    private static double edgeDbm(double[] weakest, long count, double nominalDbm) {
        if (weakest.length == 0) {
            return nominalDbm;
        }
        double lowest = weakest[0];
        double edge = lowest >= nominalDbm
                ? lowest
                : Math.min(nominalDbm, weakest[(int) Math.min(weakest.length - 1, STRAY_SHARE * (double) count)]);
        return Math.abs(edge - nominalDbm) <= 0.3 ? nominalDbm : edge;
    }
}
