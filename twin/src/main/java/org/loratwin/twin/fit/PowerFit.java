package org.loratwin.twin.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.PowerReadings;
import org.loratwin.twin.evidence.PowerReadings.Sample;
import org.loratwin.twin.fit.ReceptionCurve.Fading;
import org.loratwin.twin.fit.ReceptionCurve.Seen;
import org.loratwin.twin.model.Receiver;

/**
 * Each device's mean power and the fading, corrected for seeing only the frames that survived.
 *
 * <p>Weak frames fade and collide more, so received powers are too high and too alike. The fit looks for the means and
 * the m at which the twin's received powers have the recorded mean per device and the recorded variance. Who survives
 * depends on everyone's power, so simulating and solving take turns.
 */
public final class PowerFit {
    private static final double LEAST_M = 0.5;
    private static final double GREATEST_M = 100;
    private static final int ROUNDS = 2;
    private static final int HALVINGS = 10;
    private static final int MOST_DEVICES_FOR_M = 400;
    private static final int FEWEST_FOR_CELL_M = 50;
    private static final int FEWEST_FOR_DEVICE_M = 30;
    private static final double ROUNDING_VARIANCE = 0.05;
    /** Where no power is known, devices are taken to be this far above the sensitivity, and so not to fade out. */
    public static final double ASSUMED_MARGIN_DB = 40;

    private final PowerReadings readings;
    private final ReceptionCurve survival;
    private final int present;
    private final @Nullable Double cellM;
    private final List<MeanPower> powers = new ArrayList<>();

    private PowerFit(PowerReadings readings, ReceptionCurve survival, int present) {
        this.readings = readings;
        this.survival = survival;
        this.present = present;
        int[] counted = IntStream.range(0, present)
                .filter(device -> sample(device).count() > 1)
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
            means[device] = survival.meanBehind(device, sample(device).meanDbm(), fading);
        }
        int[] known = IntStream.range(0, count)
                .filter(device -> sample(device).count() > 0)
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
                    sample(device).count() == 0 ? centre : centre + kept * (means[device] - centre), shapes[device]));
        }
    }

    /** Fits all the devices that were read. The present ones come first among them, and only those are simulated. */
    public static PowerFit fit(
            FramePlan plan, List<FittedDevice> present, PowerReadings readings, long frames, long seed) {
        PowerFit fit =
                new PowerFit(readings, ReceptionCurve.withoutCollisions(readings.sensitivityDbm()), present.size());
        for (int round = 1; round <= ROUNDS && present.size() > 1; round++) {
            ReceptionCurve survival =
                    ReceptionCurve.simulate(fit.cell(plan, present), frames * round / ROUNDS, seed + round);
            fit = new PowerFit(readings, survival, present.size());
        }
        return fit;
    }

    /** Returns the fit to all the frames ever received, as if they had met today's collisions. */
    public PowerFit overAllTime() {
        return new PowerFit(readings.overAllTime(), survival, present);
    }

    public SimulatedCell cell(FramePlan plan, List<FittedDevice> present) {
        return new SimulatedCell(
                plan,
                present,
                powers.subList(0, present.size()),
                new Receiver(readings.sensitivityDbm(), Receiver.PAPER.captureRatio()));
    }

    public boolean known() {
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

    private Sample sample(int device) {
        return readings.devices().get(device);
    }

    /** Whether a device's powers scatter so differently from the cell's that it needs an m of its own. */
    private boolean standsOut(int device, Fading common) {
        int count = sample(device).count();
        return count >= FEWEST_FOR_DEVICE_M
                && Math.abs(Math.log(variance(device) / expectedVariance(device, common))) > 4 * Math.sqrt(4.0 / count);
    }

    private double variance(int device) {
        return Math.max(1e-3, sample(device).variance() - ROUNDING_VARIANCE);
    }

    private double expectedVariance(int device, Fading fading) {
        return survival.see(device, survival.meanBehind(device, sample(device).meanDbm(), fading), fading)
                .variance();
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
