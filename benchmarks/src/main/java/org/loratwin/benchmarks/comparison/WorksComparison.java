package org.loratwin.benchmarks.comparison;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.Scope;

/** Prints what each way of setting redundancy loses and costs on the simulated works. Argument: the number of seeds. */
public final class WorksComparison {
    /** The controller was tuned on seeds below this one. */
    static final long FIRST_SEED = 101;

    private static final int DEFAULT_SEEDS = 4;

    private WorksComparison() {}

    public static void main(String[] args) {
        int seeds = args.length > 0 ? Integer.parseInt(args[0]) : DEFAULT_SEEDS;
        System.out.println(
                "| Way | MLR, % | Worst sensor, % | Airtime above r = 0, % | That over hindsight's | Changes per sensor |");
        System.out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
        row(
                "No redundancy",
                seeds,
                seed -> WorksScore.asSent(WorksTrial.fixed(seed, 0).sensors()));
        row(
                "Maximum, r = 9",
                seeds,
                seed -> WorksScore.asSent(
                        WorksTrial.fixed(seed, SensorWeek.MOST_REDUNDANCY).sensors()));
        row(
                "Best fixed r per sensor, in hindsight",
                seeds,
                seed -> WorksScore.inHindsight(WorksTrial.fixed(seed, 0).sensors()));
        for (Scope scope : List.of(Scope.CELL, Scope.DEVICE)) {
            List<WorksScore> scores = row(
                    "loratwin, per " + scope.name().toLowerCase(Locale.ROOT),
                    seeds,
                    seed -> WorksScore.asSent(WorksTrial.controlled(seed, scope, Twin.recentOnly())
                            .sensors()));
            if (scope == Scope.DEVICE) {
                System.out.println();
                scores.forEach(System.out::println);
            }
        }
    }

    private static List<WorksScore> row(String name, int seeds, LongFunction<WorksScore> way) {
        List<WorksScore> scores =
                LongStream.range(FIRST_SEED, FIRST_SEED + seeds).mapToObj(way).toList();
        System.out.println(String.join(
                " | ",
                "| " + name,
                meanAndMost(scores, score -> 100 * score.mlr(), "%.3f"),
                meanAndMost(scores, score -> 100 * score.worstMlr(), "%.2f"),
                meanAndMost(scores, score -> 100 * score.extraAirtime(), "%.0f"),
                meanAndMost(scores, WorksScore::extraOverHindsight, "%.2f"),
                meanAndMost(scores, WorksScore::changes, "%.1f") + " |"));
        return scores;
    }

    private static String meanAndMost(List<WorksScore> scores, ToDoubleFunction<WorksScore> figure, String format) {
        DoubleSummaryStatistics spread = scores.stream().mapToDouble(figure).summaryStatistics();
        return String.format(Locale.ROOT, format, spread.getAverage()) + " ("
                + String.format(Locale.ROOT, format, spread.getMax()) + ")";
    }
}
