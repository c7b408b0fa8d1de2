package org.loratwin.benchmarks.twin;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.loratwin.benchmarks.twin.TrialPlant.Reporting;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.simulator.GapCounter;
import org.loratwin.twin.simulator.Sender;

/** Holds a cell's m and its split of the loss against the truth, on plants that lose about 30 %. Argument: seeds. */
public final class ChannelAccuracy {
    /** For each m, a plant that loses mostly to collisions, and one that loses much to fading. */
    static final List<LongFunction<TrialPlant>> PLANTS = List.of(
            seed -> TrialPlant.of(240, 2, 0.7, 12, seed), seed -> TrialPlant.of(60, 0, 0.7, 3, seed),
            seed -> TrialPlant.of(250, 0, 1, 12, seed), seed -> TrialPlant.of(80, 2, 1, 1.5, seed),
            seed -> TrialPlant.of(260, 2, 2.5, 10, seed), seed -> TrialPlant.of(80, 0, 2.5, -1.5, seed));

    /** The error in m as a share of it, in the mean signal in decibels, and in each cause as a share of all frames. */
    record Errors(double frameLoss, double m, double signalDb, double fading, double collisions) {}

    private ChannelAccuracy() {}

    public static void main(String[] args) {
        int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 4;
        System.out.println(
                "Largest errors: reporting, frame loss, m (%), signal (dB), fading (points), collisions (points)");
        for (Reporting reporting : List.of(Reporting.USUAL, Reporting.SIGNAL_RSSI, Reporting.COARSE)) {
            for (LongFunction<TrialPlant> plant : PLANTS) {
                List<Errors> all = LongStream.range(3000, 3000L + seeds)
                        .parallel()
                        .mapToObj(seed -> errors(plant.apply(seed), reporting))
                        .toList();
                System.out.printf(
                        Locale.ROOT,
                        "m = %.1f, %3d sensors  %-12s %5.2f %6.1f %6.2f %6.1f %6.1f%n",
                        plant.apply(0).fadingM(),
                        plant.apply(0).sensors(),
                        reporting,
                        largest(all, Errors::frameLoss),
                        100 * largest(all, Errors::m),
                        largest(all, Errors::signalDb),
                        100 * largest(all, Errors::fading),
                        100 * largest(all, Errors::collisions));
            }
        }
    }

    static Errors errors(TrialPlant plant, Reporting reporting) {
        ChannelEstimate found = Twin.recentOnly()
                .predict(plant.record(0, reporting).cells().get(0).snapshot(false), 1)
                .channel();
        GapCounter truth = plant.results(0);
        double frames = (double) truth.frames();
        double signalDbm = plant.design().deploy(plant.sensors(), 0, plant.seed()).senders().stream()
                .mapToDouble(Sender::meanPowerDbm)
                .average()
                .orElseThrow();
        return new Errors(
                truth.mlr(0),
                requireNonNull(found.nakagamiM()) / plant.fadingM() - 1,
                requireNonNull(found.signalDbm()) - signalDbm,
                requireNonNull(found.fadingLoss()) - (double) truth.faded() / frames,
                requireNonNull(found.collisionLoss()) - (double) (truth.lost(0) - truth.faded()) / frames);
    }

    private static double largest(List<Errors> all, ToDoubleFunction<Errors> error) {
        return all.stream().mapToDouble(error).map(Math::abs).max().orElseThrow();
    }
}
