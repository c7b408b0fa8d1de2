package org.loratwin.benchmarks.comparison;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.loratwin.app.planning.PlanningText;
import org.loratwin.twin.control.Scope;

/** Prints, for each plant, what every way of setting redundancy loses and costs. Arguments: seeds, then plants by name. */
public final class Comparison {
    private static final int DEFAULT_SEEDS = 4;
    private static final double DAY_SECONDS = 86_400;
    private static final double RUN_SECONDS = 3 * DAY_SECONDS;
    private static final double LEARNING_SECONDS = 12 * 3600;

    private Comparison() {}

    public static void main(String[] args) {
        int seeds = args.length > 0 ? Integer.parseInt(args[0]) : DEFAULT_SEEDS;
        List<String> names = Arrays.stream(args).skip(1).toList();
        Scenario.ALL.stream()
                .filter(scenario -> names.isEmpty() || names.contains(scenario.name()))
                .forEach(scenario -> compare(scenario, seeds));
    }

    private static void compare(Scenario scenario, int seeds) {
        int rMax = scenario.design().plan().rMax();
        int paper = scenario.paperChoice();
        System.out.printf(Locale.ROOT, "%n%s, target %s, %d seeds%n%n", scenario.name(), scenario.target(), seeds);
        System.out.println(
                "| Way | MLR | MLR after 12 h | Its range over seeds | mJ per delivered | Duty cycle | Downlinks per sensor and day |");
        System.out.println("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        row("No redundancy", scenario, seeds, () -> () -> 0);
        row("Maximum, r = " + rMax, scenario, seeds, () -> () -> rMax);
        row("The paper's choice, r = " + paper, scenario, seeds, () -> () -> paper);
        row("ChirpStack's NbTrans", scenario, seeds, AdrMethod::new);
        List<TwinMethod> twins = Stream.generate(() -> new TwinMethod(scenario, Scope.CELL))
                .limit(seeds)
                .toList();
        row("loratwin, per cell", scenario, seeds, twins.iterator()::next);
        row("loratwin, per device", scenario, seeds, () -> new TwinMethod(scenario, Scope.DEVICE));
        System.out.println();
        for (TwinMethod twin : twins) {
            System.out.println("Decisions: "
                    + twin.decisions().stream()
                            .map(decision -> String.format(
                                    Locale.ROOT,
                                    "%.1f h: r = %d%s",
                                    (decision.timeMs() - Trial.START_MS) / 3.6e6,
                                    decision.to(),
                                    decision.targetMet() ? "" : " (out of reach)"))
                            .collect(Collectors.joining("; ")));
        }
    }

    private static void row(String name, Scenario scenario, int seeds, Supplier<RedundancyMethod> method) {
        List<Trial> trials = LongStream.rangeClosed(1, seeds)
                .mapToObj(seed -> new Trial(scenario, method.get(), seed))
                .toList();
        trials.parallelStream().forEach(trial -> trial.run(RUN_SECONDS));
        TrialScore all = trials.stream().map(trial -> trial.score(0)).reduce(TrialScore.NONE, TrialScore::plus);
        List<TrialScore> settled =
                trials.stream().map(trial -> trial.score(LEARNING_SECONDS)).toList();
        DoubleSummaryStatistics spread =
                settled.stream().mapToDouble(TrialScore::mlr).summaryStatistics();
        double period = scenario.design().plan().periodSeconds();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %s to %s | %.1f | %.2f %% | %.2f |%n",
                name,
                PlanningText.rate(all.mlr()),
                PlanningText.rate(settled.stream()
                        .reduce(TrialScore.NONE, TrialScore::plus)
                        .mlr()),
                PlanningText.rate(spread.getMin()),
                PlanningText.rate(spread.getMax()),
                all.energyPerDeliveredMj(),
                100 * all.dutyCycle(period),
                trials.stream().mapToLong(Trial::downlinks).sum() / (all.measurements() * period / DAY_SECONDS));
    }
}
