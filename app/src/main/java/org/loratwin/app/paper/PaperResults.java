package org.loratwin.app.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loratwin.app.planning.LengthRange;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.simulator.Experiment;
import org.loratwin.twin.simulator.ExperimentResult;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * The paper's results (its section VII), from strictly periodic sensors in runs of three hours.
 *
 * @param plant every target, number of sensors and scheme, in the paper's plant
 * @param largeArea every target and scheme, for 100 sensors on 30 m × 30 m
 */
record PaperResults(List<MethodResult> plant, List<MethodResult> largeArea) {
    static final double STRICT_TARGET = 0.001;
    static final List<Double> TARGETS = List.of(STRICT_TARGET, 0.01);
    static final List<Integer> SENSORS = List.of(40, 60, 80, 100, 120, 140, 160);
    static final int LARGE_AREA_SENSORS = 100;

    /** The paper does not say where this area lies. */
    private static final LengthRange LARGE_AREA = new LengthRange(30, 60);

    private static final double RUN_SECONDS = 3 * 3600;

    /** A row of Table I. */
    record Choice(int sensors, String scheme, int rStar, int rTilde) {}

    /**
     * The most that CR-CF-UD gains at any target and number of sensors, as the paper works it out and as counted.
     *
     * @param ordersOfMagnitude by which its MLR lies below that of NR
     * @param energySaved the share of MR's energy per delivered measurement
     */
    record Claims(
            double ordersOfMagnitudeIndependent,
            double ordersOfMagnitude,
            double energySavedIndependent,
            double energySaved) {}

    /** Returns how often {@link #run} reports progress. */
    static int steps() {
        return (SENSORS.size() + 1) * TARGETS.size() * PaperMethod.values().length;
    }

    static PaperResults run(int runs, long seed, Runnable step) {
        return new PaperResults(
                SENSORS.stream()
                        .flatMap(sensors -> points(LengthRange.PAPER_AREA, sensors, runs, seed, step).stream())
                        .sorted(Comparator.comparingDouble(MethodResult::target))
                        .toList(),
                points(LARGE_AREA, LARGE_AREA_SENSORS, runs, seed, step));
    }

    private static List<MethodResult> points(LengthRange area, int sensors, int runs, long seed, Runnable step) {
        PlantDesign design =
                PlantDesign.PAPER.withPlacement(Placement.square(area.fromM(), area.toM(), PathLoss.PAPER));
        int threads = Runtime.getRuntime().availableProcessors();
        // Schemes often agree on r, and then share one experiment.
        Map<Integer, ExperimentResult> byRedundancy = new HashMap<>();
        List<MethodResult> points = new ArrayList<>();
        for (double target : TARGETS) {
            for (PaperMethod scheme : PaperMethod.values()) {
                Allocation choice = scheme.allocate(sensors, target, area.roughDistances());
                ExperimentResult counted = byRedundancy.computeIfAbsent(
                        choice.rTilde(),
                        r -> new Experiment(design, sensors, r, RUN_SECONDS, runs, seed).run(threads, () -> {}));
                points.add(MethodResult.of(target, sensors, scheme, choice, counted));
                step.run();
            }
        }
        return points;
    }

    static List<MethodResult> at(double target, List<MethodResult> points) {
        return points.stream().filter(point -> point.target() == target).toList();
    }

    List<Choice> tableOne() {
        return at(STRICT_TARGET, plant).stream()
                .filter(point -> PaperMethod.CALCULATED.stream().anyMatch(point::is))
                .map(point -> new Choice(point.sensors(), point.scheme(), point.rStar(), point.rTilde()))
                .toList();
    }

    /** Returns Table I as printed: a heading, then a row for each number of sensors. */
    List<List<String>> tableOneCells() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("sensors"), PaperMethod.CALCULATED.stream().map(PaperMethod::label))
                .toList());
        for (int sensors : SENSORS) {
            Stream<String> pairs = tableOne().stream()
                    .filter(choice -> choice.sensors() == sensors)
                    .map(choice -> choice.rStar() + " / " + choice.rTilde());
            rows.add(Stream.concat(Stream.of(String.valueOf(sensors)), pairs).toList());
        }
        return rows;
    }

    Claims claims() {
        return new Claims(
                -Math.log10(leastRatio(PaperMethod.NR, MethodResult::mlrIndependent)),
                // Where no loss was seen, only the bound is known.
                -Math.log10(leastRatio(PaperMethod.NR, point -> point.mlr() > 0 ? point.mlr() : point.mlrHigh())),
                1 - leastRatio(PaperMethod.MR, MethodResult::energyIndependentMj),
                1 - leastRatio(PaperMethod.MR, MethodResult::energyMj));
    }

    private double leastRatio(PaperMethod rival, ToDoubleFunction<MethodResult> figure) {
        List<MethodResult> ours =
                plant.stream().filter(point -> point.is(PaperMethod.CR_CF_UD)).toList();
        List<MethodResult> theirs =
                plant.stream().filter(point -> point.is(rival)).toList();
        return IntStream.range(0, ours.size())
                .mapToDouble(i -> figure.applyAsDouble(ours.get(i)) / figure.applyAsDouble(theirs.get(i)))
                .min()
                .orElseThrow();
    }
}
