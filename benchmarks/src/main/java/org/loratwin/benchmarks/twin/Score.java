package org.loratwin.benchmarks.twin;

import java.util.List;
import java.util.Locale;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.Backtest.Trial;

/**
 * How a set of predictions fared. The typical error factor is the geometric mean.
 *
 * @param held the share of the intervals that hold the truth
 * @param medianWidth of the intervals, high over low
 */
record Score(
        int trials,
        double typicalError,
        double worstError,
        double held,
        double medianWidth,
        double recountingError,
        double independentError) {
    static final String HEADING = String.format(
            Locale.ROOT,
            "%-34s %6s %8s %8s %6s %8s %11s %10s",
            "",
            "trials",
            "typical",
            "worst",
            "held",
            "width",
            "re-counting",
            "ρ^(r+1)");

    static Score of(List<Trial> trials) {
        double[] widths = trials.stream()
                .mapToDouble(trial -> trial.twin().high() / trial.twin().low())
                .sorted()
                .toArray();
        return new Score(
                trials.size(),
                Backtest.typicalError(trials, trial -> trial.twin().value()),
                trials.stream()
                        .mapToDouble(trial -> trial.errorFactor(trial.twin().value()))
                        .max()
                        .orElseThrow(),
                (double) trials.stream().filter(Trial::held).count() / trials.size(),
                (widths[(widths.length - 1) / 2] + widths[widths.length / 2]) / 2,
                Backtest.typicalError(trials, Trial::recounted),
                Backtest.typicalError(trials, Trial::independent));
    }

    String line(String name) {
        return String.format(
                Locale.ROOT,
                "%-34s %6d %8.3f %8.2f %5.0f%% %8.2f %11.3f %10.2f",
                name,
                trials,
                typicalError,
                worstError,
                100 * held,
                medianWidth,
                recountingError,
                independentError);
    }
}
