package org.loratwin.twin.replay;

import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.site.Cell;
import org.loratwin.twin.whatif.Calibration;

/**
 * The twin of a recording's first half, held against the second half, beside two simple methods. Outages are left
 * aside, and every figure is for frames that last as long as the recorded ones.
 *
 * @param calibrated false if the first half is too short, so that the paper's model stands in for the twin
 */
public record Backtest(long fittedFrames, long testedFrames, boolean calibrated, List<Trial> trials) {
    private static final List<Integer> REDUNDANCIES = List.of(1, 3, 8);

    /**
     * The second half's MLR at one r, and what three methods made of the first half.
     *
     * @param recounted from the first half's gaps
     * @param independent ρ^(r+1)
     * @param resolution half a measurement of the second half: no smaller rate can be told from none
     */
    public record Trial(int r, double counted, Rate twin, double recounted, double independent, double resolution) {
        public boolean held() {
            return twin.low() <= counted && counted <= twin.high();
        }

        /** Returns the factor, 1 or more, by which a prediction missed. */
        public double errorFactor(double predicted) {
            double ratio = Math.max(resolution, predicted) / Math.max(resolution, counted);
            return Math.max(ratio, 1 / ratio);
        }
    }

    private record Fitted(long frames, Calibration twin) {}

    /** Takes that many uplinks in time order, and cuts them in the middle. */
    public static Backtest of(Iterator<Uplink> uplinks, long count, Policy policy, long seed) {
        Iterator<Uplink> firstHalf =
                Stream.generate(uplinks::next).limit(count / 2).iterator();
        List<Cell> early =
                Monitor.count(firstHalf, policy, Monitor.Listener.NONE).cells();
        GapCounts first = gaps(early);
        List<Fitted> twins = early.parallelStream()
                .map(cell -> new Fitted(
                        cell.status().gaps().expected(), Twin.forRecordings().calibrate(cell.snapshot(true), seed)))
                .toList();
        GapCounts second =
                gaps(Monitor.count(uplinks, policy, Monitor.Listener.NONE).cells());
        int fresh = policy.frameSettings().layout().newPerFrame();
        List<Trial> trials = twins.isEmpty()
                ? List.of()
                : REDUNDANCIES.stream()
                        .map(r -> new Trial(
                                r,
                                Mlr.counted(second, r, fresh).value(),
                                predict(twins, r),
                                Mlr.counted(first, r, fresh).value(),
                                independent(first, r, fresh),
                                0.5 / (double) Math.max(1, second.expected() * fresh)))
                        .toList();
        return new Backtest(
                first.expected(), second.expected(), twins.stream().anyMatch(cell -> cell.twin.calibrated()), trials);
    }

    /** Returns the geometric mean of a method's error factors. */
    public static double typicalError(List<Trial> trials, ToDoubleFunction<Trial> method) {
        return Math.exp(trials.stream()
                .mapToDouble(trial -> Math.log(trial.errorFactor(method.applyAsDouble(trial))))
                .average()
                .orElse(0));
    }

    /** Returns the MLR that those gaps' frame loss would cause if losses were independent. */
    static double independent(GapCounts gaps, int r, int newPerFrame) {
        double loss = (double) gaps.lost(0) / (double) Math.max(1, gaps.expected());
        int repeats = r / newPerFrame;
        double onceMore = (double) (r % newPerFrame) / newPerFrame;
        return Math.pow(loss, repeats + 1) * (1 - onceMore + onceMore * loss);
    }

    private static GapCounts gaps(List<Cell> cells) {
        return GapCounts.sum(cells.stream().map(cell -> cell.status().gaps()).toList());
    }

    private static Rate predict(List<Fitted> cells, int r) {
        return new Rate(
                WeightedMeans.mean(
                        cells, Fitted::frames, cell -> cell.twin.recount(r).value()),
                WeightedMeans.mean(
                        cells, Fitted::frames, cell -> cell.twin.recount(r).low()),
                WeightedMeans.mean(
                        cells, Fitted::frames, cell -> cell.twin.recount(r).high()));
    }
}
