package org.loratwin.benchmarks.twin;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.loratwin.benchmarks.twin.TrialPlant.Reporting;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.replay.Backtest.Trial;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.whatif.DeploymentChange;

/** Holds the twin of a six-hour recording against what its plant really loses. Arguments: plants a row, first seed. */
public final class PlantFidelity {
    private static final int[] REDUNDANCIES = {1, 3, 5, 7};

    /** The truth is simulated until about this many measurements are lost, for an error near 3 %. */
    private static final double LOSSES_FOR_TRUTH = 4000;

    private static final int MOST_DRAWS = 300;

    private PlantFidelity() {}

    public static void main(String[] args) {
        int plants = args.length > 0 ? Integer.parseInt(args[0]) : 24;
        long first = args.length > 1 ? Long.parseLong(args[1]) : 1000;
        Map<TrialPlant, double[]> truths = new LinkedHashMap<>();
        LongStream.range(first, first + plants)
                .mapToObj(TrialPlant::draw)
                .forEach(plant -> truths.put(plant, truth(plant)));
        System.out.println(Score.HEADING);
        for (Reporting reporting : Reporting.values()) {
            for (int recordedR : reporting == Reporting.USUAL ? List.of(0, 3) : List.of(0)) {
                List<Trial> trials = List.copyOf(truths.keySet()).parallelStream()
                        .flatMap(plant ->
                                trials(plant, recordedR, reporting, requireNonNull(truths.get(plant))).stream())
                        .toList();
                String name = reporting + ", recorded at r = " + recordedR;
                System.out.println(Score.of(trials).line(name));
                for (int r : reporting == Reporting.USUAL ? REDUNDANCIES : new int[0]) {
                    System.out.println(Score.of(trials.stream()
                                    .filter(trial -> trial.r() == r)
                                    .toList())
                            .line("  r = " + r));
                }
            }
        }
    }

    /** Returns the plant's MLR by r, at the r that are tried. */
    static double[] truth(TrialPlant plant) {
        double[] mlr = new double[REDUNDANCIES[REDUNDANCIES.length - 1] + 1];
        for (int r : REDUNDANCIES) {
            double lostInOneDraw = plant.mlr(r, 2) * plant.sensors() * TrialPlant.RECORDED_SECONDS / 60;
            mlr[r] = plant.mlr(r, (int) Math.min(MOST_DRAWS, 2 + LOSSES_FOR_TRUTH / lostInOneDraw));
        }
        return mlr;
    }

    static List<Trial> trials(TrialPlant plant, int recordedR, Reporting reporting, double[] truth) {
        Replay replay = Replay.of(plant.record(recordedR, reporting), 0, DeploymentChange.NONE, 1);
        List<Outcome> outcomes = replay.overall(CellReplay::today);
        CellReplay cell = replay.cells().get(0);
        double resolution = 0.5 / (double) cell.allTime().gaps().expected();
        return Arrays.stream(REDUNDANCIES)
                .mapToObj(r -> new Trial(
                        r,
                        truth[r],
                        new Rate(
                                outcomes.get(r).mlr(),
                                outcomes.get(r).mlrLow(),
                                outcomes.get(r).mlrHigh()),
                        cell.match().get(r).counted(),
                        cell.match().get(r).independent(),
                        resolution / MOST_DRAWS))
                .toList();
    }
}
