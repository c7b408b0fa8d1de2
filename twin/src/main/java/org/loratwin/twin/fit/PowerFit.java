package org.loratwin.twin.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.PowerReadings;
import org.loratwin.twin.evidence.PowerReadings.Sample;
import org.loratwin.twin.fit.ReceptionCurve.Fading;
import org.loratwin.twin.fit.ReceptionCurve.Seen;

/**
 * Each device's mean power and the fading at one gateway, corrected for seeing only the frames that survived.
 *
 * <p>Weak frames fade and collide more, so received powers are too high and too alike. The fit looks for the means and
 * the m at which the twin's received powers have the recorded mean per device and the recorded variance.
 *
 * <p>A link that is mostly below the sensitivity shows only its peaks, and those hardly tell its mean. Where other
 * gateways hear the device, the share of its frames that this one heard gives the mean instead.
 */
public final class PowerFit {

    // The range and the steps of the search for m, which give it to 0.5 %. Nakagami's m begins at 0.5.
    private static final double LEAST_M = 0.5;
    private static final double GREATEST_M = 100;
    private static final int HALVINGS = 10;

    // Devices and readings: more would only cost time, and fewer tell too little of m. Chosen by judgement.
    private static final int MOST_DEVICES_FOR_M = 400;
    private static final int FEWEST_FOR_CELL_M = 50;
    private static final int FEWEST_FOR_DEVICE_M = 30;

    /** What rounding adds, between 1/12 for whole decibels and 1/192 for quarters. */
    private static final double ROUNDING_VARIANCE = 0.05;
    // A Rayleigh link that is received this far above the sensitivity on average is audible in about this share of
    // frames.
    private static final double WEAK_MARGIN_DB = 6;
    private static final double WEAK_SHARE = 0.7;

    /** Less than collisions leave of a strong link in any cell that works. Chosen by judgement. */
    private static final double INTERMITTENT_SHARE = 0.2;

    /** Where no power is known, devices are taken to be this far above the sensitivity, and so not to fade out. */
    public static final double ASSUMED_MARGIN_DB = 40;

    private final PowerReadings readings;
    private final ReceptionCurve survival;
    private final int present;
    private final @Nullable Double cellM;
    private final List<MeanPower> powers = new ArrayList<>();

    PowerFit(PowerReadings readings, ReceptionCurve survival, int present) {
        this.readings = readings;
        this.survival = survival;
        this.present = present;
        int[] counted = IntStream.range(0, present)
                .filter(device -> sample(device).count() > 1 && !intermittent(device))
                .limit(MOST_DEVICES_FOR_M)
                .toArray();
        cellM = Arrays.stream(counted)
                                .mapToLong(device -> sample(device).count() - 1)
                                .sum()
                        < FEWEST_FOR_CELL_M
                ? null
                : solveM(counted);
        Fading common = new Fading(cellM == null ? 1 : cellM);
        int count = readings.devices().size();
        double[] means = new double[count];
        double[] shapes = new double[count];
        for (int device = 0; device < count; device++) {
            Fading fading = standsOut(device, common) ? new Fading(solveM(device)) : common;
            shapes[device] = fading.m;
            means[device] = fittedMeanDbm(device, fading);
        }
        int[] known = IntStream.range(0, count)
                .filter(device -> sample(device).count() > 0 && !byShare(device))
                .toArray();
        double[] knownMeans =
                Arrays.stream(known).mapToDouble(device -> means[device]).toArray();
        double centre = known.length == 0 ? readings.sensitivityDbm() + ASSUMED_MARGIN_DB : ArrayStats.mean(knownMeans);
        // The means scatter by their own errors too, and unequal devices lose more than equal ones.
        double error = Arrays.stream(known)
                .mapToDouble(
                        device -> sample(device).variance() / sample(device).count())
                .average()
                .orElse(0);
        double kept = Math.sqrt(Math.max(0.25, 1 - error / Math.max(1e-9, ArrayStats.variance(knownMeans))));
        for (int device = 0; device < count; device++) {
            powers.add(new MeanPower(
                    sample(device).count() == 0
                            ? centre
                            : byShare(device) ? means[device] : centre + kept * (means[device] - centre),
                    shapes[device]));
        }
    }

    /** Returns the fit to all the frames ever received, as if they had met today's collisions. */
    PowerFit overAllTime() {
        return new PowerFit(readings.overAllTime(), survival, present);
    }

    MeanPower power(int device) {
        return powers.get(device);
    }

    boolean known() {
        return readings.count() > 0;
    }

    @Nullable
    Double cellM() {
        return cellM;
    }

    @Nullable
    Double deviceM(int device) {
        return sample(device).count() < FEWEST_FOR_DEVICE_M ? null : solveM(device);
    }

    @Nullable
    Double meanDbm(int device) {
        return sample(device).count() == 0 ? null : powers.get(device).meanDbm();
    }

    Seen seen(int device) {
        return survival.see(
                device,
                powers.get(device).meanDbm(),
                new Fading(powers.get(device).fadingM()));
    }

    private double fittedMeanDbm(int device, Fading fading) {
        return byShare(device)
                ? survival.meanForShare(device, sample(device).heardShare(), fading)
                : survival.meanBehind(device, sample(device).meanDbm(), fading);
    }

    private boolean byShare(int device) {
        return intermittent(device)
                || (nearSensitivity(device) && sample(device).heardShare() < WEAK_SHARE);
    }

    /** Whether a strong link is seldom heard, as where its gateway is off most of the time. */
    private boolean intermittent(int device) {
        return !nearSensitivity(device) && sample(device).heardShare() < INTERMITTENT_SHARE;
    }

    private boolean nearSensitivity(int device) {
        return sample(device).meanDbm() < readings.sensitivityDbm() + WEAK_MARGIN_DB;
    }

    private Sample sample(int device) {
        return readings.devices().get(device);
    }

    /** Whether a device's powers scatter so differently from the cell's that it needs an m of its own. */
    private boolean standsOut(int device, Fading common) {
        int count = sample(device).count();
        // Four standard errors, since the logarithm of such a variance has a variance of about 4 / count.
        return count >= FEWEST_FOR_DEVICE_M
                && !intermittent(device)
                && Math.abs(Math.log(variance(device) / expectedVariance(device, common))) > 4 * Math.sqrt(4.0 / count);
    }

    private double variance(int device) {
        return Math.max(1e-3, sample(device).variance() - ROUNDING_VARIANCE);
    }

    private double expectedVariance(int device, Fading fading) {
        return survival.see(device, fittedMeanDbm(device, fading), fading).variance();
    }

    private double solveM(int... devices) {
        double low = LEAST_M;
        double high = GREATEST_M;
        for (int step = 0; step < HALVINGS; step++) {
            Fading fading = new Fading(Math.sqrt(low * high));
            double excess = 0;
            for (int device : devices) {
                excess += (sample(device).count() - 1) * (variance(device) - expectedVariance(device, fading));
            }
            if (excess > 0) {
                high = fading.m;
            } else {
                low = fading.m;
            }
        }
        return Math.sqrt(low * high);
    }
}
