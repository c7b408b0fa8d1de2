package org.loratwin.twin.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.predict.LifetimeSums;
import org.loratwin.twin.radio.Modulation;

/**
 * The powers at which one gateway heard a cell's frames.
 *
 * @param devices per device, over its latest frames
 * @param allTime per device, over all its frames
 * @param sensitivityDbm the power below which nothing is heard
 */
public record PowerReadings(List<Sample> devices, List<Sample> allTime, double sensitivityDbm) {

    /** Above this a gateway's SNR levels off, and no longer tells the noise. It is a cautious bound: readings end at 10 to 14 dB. */
    private static final double LINEAR_SNR_DB = 5;

    /** Rounding moves a reading by no more than this. Half a decibel of RSSI, and some for the SNR. */
    private static final double ROUNDING_DB = 0.8;

    /** A weakest frame further above the nominal sensitivity says nothing about it, unless many lie beside it. Both figures were tuned by hand on simulated plants. */
    private static final double NEAR_EDGE_DB = 6;

    private static final int MANY_READINGS = 30;

    /** A full step of weak readings holds about this share of those in the step above it. Tuned by hand on simulated plants. */
    private static final double THINNING = 0.85;

    /** The share of readings that may lie below the sensitivity by error. Chosen by judgement. */
    private static final double STRAY_SHARE = 0.002;

    /** These give a mean power to about a decibel under Rayleigh fading. */
    private static final int FEWEST_STEADY_FRAMES = 30;

    /**
     * One device's readings, in decibels.
     *
     * @param variance from frame to frame, so that a slow change of the path does not pass for fading
     * @param heardShare of the frames that it sent; NaN if this is the cell's only gateway, or has no reading of it
     */
    public record Sample(int count, double meanDbm, double variance, double heardShare) {
        /** Moves this sample by as much as the plain sums over all frames differ from those over its own. */
        Sample over(LifetimeSums all, LifetimeSums own) {
            double growth = all.powerVariance() / own.powerVariance();
            return count == 0
                    ? this
                    : new Sample(
                            (int) Math.min(Integer.MAX_VALUE, all.powers()),
                            meanDbm + all.meanDbm() - own.meanDbm(),
                            Double.isFinite(growth) ? variance * growth : variance,
                            heardShare);
        }
    }

    /** Reads one gateway's receptions of the frames since that time, or of all of a device's if those are too few. */
    public static PowerReadings of(
            List<FittedDevice> devices, CellGateways gateways, int gateway, long sinceMs, Modulation modulation) {
        List<List<Frame>> frames = devices.stream()
                .map(device -> {
                    List<Frame> steady = RecordedGaps.framesSince(device, sinceMs);
                    return steady.size() >= FEWEST_STEADY_FRAMES ? steady : device.frames();
                })
                .toList();
        List<List<GatewayReception>> receptions =
                frames.stream().map(own -> gateways.receptions(gateway, own)).toList();
        List<GatewayReception> nearNoise = nearNoise(receptions);
        ToDoubleFunction<GatewayReception> signal =
                rssiIsSignal(nearNoise) ? GatewayReception::rssiDbm : GatewayReception::signalDbm;
        double noiseDbm =
                noiseDbm(noise(nearNoise, signal), Receiver.typical(modulation).noiseDbm(modulation));
        double nominal = noiseDbm + modulation.snrFloorDb();
        List<Sample> samples = new ArrayList<>();
        DoubleStream.Builder weak = DoubleStream.builder();
        long count = 0;
        List<Sample> allTime = new ArrayList<>();
        for (int device = 0; device < devices.size(); device++) {
            List<Frame> own = frames.get(device);
            double[] powers = powersDbm(receptions.get(device), signal, noiseDbm);
            double heardShare = gateways.count() == 1 || powers.length == 0
                    ? Double.NaN
                    : receptions.get(device).size() / (double) GapCounts.of(own).expected();
            Sample sample =
                    new Sample(powers.length, ArrayStats.mean(powers), ArrayStats.stepVariance(powers), heardShare);
            LifetimeSums all = devices.get(device).snapshot().lifetime();
            samples.add(sample);
            // The sums over all time are those of each frame's best gateway, so they speak only for one that hears
            // most.
            boolean hearsMost = 2 * receptions.get(device).size() > own.size();
            allTime.add(
                    hearsMost && all.powers() > Math.max(sample.count, own.size())
                            ? sample.over(all, LifetimeSums.of(LifetimeSums.NONE, own))
                            : sample);
            count += powers.length;
            for (double power : powers) {
                if (power < nominal + 2 * NEAR_EDGE_DB) {
                    weak.add(power);
                }
            }
        }
        return new PowerReadings(
                samples, allTime, edgeDbm(ArrayStats.sorted(weak.build().toArray()), count, nominal));
    }

    public PowerReadings overAllTime() {
        return new PowerReadings(allTime, allTime, sensitivityDbm);
    }

    public long count() {
        return devices.stream().mapToLong(Sample::count).sum();
    }

    /** Returns a sample of the receptions whose SNR tells the noise. */
    private static List<GatewayReception> nearNoise(List<List<GatewayReception>> receptions) {
        return receptions.stream()
                .flatMap(own -> own.subList(Math.max(0, own.size() - 64), own.size()).stream())
                .filter(heard -> heard.snrDb() < LINEAR_SNR_DB && LifetimeSums.hasPower(heard.rssiDbm(), heard.snrDb()))
                .toList();
    }

    private static double[] noise(List<GatewayReception> nearNoise, ToDoubleFunction<GatewayReception> signalDbm) {
        return nearNoise.stream()
                .mapToDouble(heard -> signalDbm.applyAsDouble(heard) - heard.snrDb())
                .toArray();
    }

    /** Some gateways leave the noise out of the RSSI, which then follows the SNR all the way down. */
    private static boolean rssiIsSignal(List<GatewayReception> nearNoise) {
        double scatter = ArrayStats.variance(noise(nearNoise, GatewayReception::rssiDbm));
        return nearNoise.size() >= FEWEST_STEADY_FRAMES
                && scatter < 2
                && scatter < 0.7 * ArrayStats.variance(noise(nearNoise, GatewayReception::signalDbm));
    }

    private static double noiseDbm(double[] noise, double usualDbm) {
        double median = ArrayStats.median(noise, usualDbm);
        return Arrays.stream(noise)
                .filter(dbm -> Math.abs(dbm - median) <= 2 * ROUNDING_DB)
                .average()
                .orElse(median);
    }

    private static double[] powersDbm(
            List<GatewayReception> receptions, ToDoubleFunction<GatewayReception> signalDbm, double noiseDbm) {
        double[] powers = new double[receptions.size()];
        int count = 0;
        int masked = 0;
        for (GatewayReception heard : receptions) {
            if (LifetimeSums.hasPower(heard.rssiDbm(), heard.snrDb())) {
                double signal = signalDbm.applyAsDouble(heard);
                // Near the noise the RSSI hardly moves, so its rounding is the same for all; the SNR is finer.
                double bySnr = noiseDbm + heard.snrDb();
                powers[count++] =
                        heard.snrDb() < LINEAR_SNR_DB && Math.abs(signal - bySnr) <= ROUNDING_DB ? bySnr : signal;
                masked += Float.isNaN(heard.snrDb()) && signal < noiseDbm + LINEAR_SNR_DB ? 1 : 0;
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
        // A tail of fading thins out, but a gateway's sensitivity cuts it off.
        boolean cutOff = weakest.length > MANY_READINGS
                && weakest[MANY_READINGS] < lowest + 1
                && weakest[weakest.length - 1] > lowest + 2;
        if (lowest >= nominalDbm + NEAR_EDGE_DB && !cutOff) {
            return nominalDbm;
        }
        double least = withinStep(weakest);
        double edge = lowest >= nominalDbm - (cutOff ? 1 : 0)
                ? least
                : Math.min(nominalDbm, weakest[(int) Math.min(weakest.length - 1, STRAY_SHARE * (double) count)]);
        return Math.abs(edge - nominalDbm) <= 0.3 ? nominalDbm : edge;
    }

    /** Readings come in steps of up to a decibel. How full the lowest step is, beside the next, shows where in it the edge lies. */
    private static double withinStep(double[] weakest) {
        double lowest = weakest[0];
        int first = (int) Arrays.stream(weakest).takeWhile(dbm -> dbm == lowest).count();
        if (first == weakest.length) {
            return lowest;
        }
        double next = weakest[first];
        long second = Arrays.stream(weakest, first, weakest.length)
                .takeWhile(dbm -> dbm == next)
                .count();
        return second < MANY_READINGS || next - lowest > 1.01
                ? lowest
                : lowest + (next - lowest) * (0.5 - Math.min(1, first / (THINNING * (double) second)));
    }
}
