package org.loratwin.app.report;

import java.awt.Color;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.YIntervalSeries;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.replay.Advice;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.site.LossTimeline;

/** The charts of one cell. */
record CellCharts(CellReplay cell, boolean changed) {
    private static final Color NOT_LEGAL = new Color(0xeef0f3);
    private static final Color OUTAGE = new Color(0xf3c9ae);
    private static final String PERCENT = "0.########%";
    private static final int FEWEST_GAP_LENGTHS = 10;
    private static final int LEAST_STEP_PERIODS = 32;
    private static final int FEWEST_STEPS = 8;

    /** How far below the target the loss axis reaches, at most. */
    private static final double DEEPEST = 1e-3;

    ReportChart loss() {
        double target = cell.status().target();
        List<Outcome> outcomes = cell.asked().outcomes();
        double least = outcomes.stream().mapToDouble(Outcome::mlrLow).reduce(target, Math::min);
        double floor = Math.pow(10, Math.floor(Math.log10(Math.max(DEEPEST * target, least / 2))));
        XYSeries goal = new XYSeries("Target");
        goal.add(-1, target);
        goal.add(outcomes.size(), target);
        YIntervalSeries band = new YIntervalSeries("Predicted");
        outcomes.forEach(o -> band.add(
                o.r(),
                Math.max(floor / 10, o.mlr()),
                Math.max(floor / 10, o.mlrLow()),
                Math.max(floor / 10, o.mlrHigh())));
        ReportChart figure = new ReportChart(
                ReportChart.wholeNumbers("Repeats in each frame, r", 0, outcomes.size() - 1),
                ReportChart.logarithmic("Measurements lost", floor, 1.5, PERCENT));
        return againstR(figure.line(goal, Color.BLACK, true), band, o -> Math.max(floor, o.mlr()));
    }

    ReportChart energy() {
        List<Outcome> outcomes = cell.asked().outcomes();
        double greatest = Stream.concat(outcomes.stream(), cell.today().outcomes().stream())
                .mapToDouble(Outcome::energyMj)
                .max()
                .orElseThrow();
        YIntervalSeries band = new YIntervalSeries("Predicted");
        outcomes.forEach(o -> band.add(
                o.r(), o.energyMj(), energyAt(o, o.mlrLow()), Math.min(2 * greatest, energyAt(o, o.mlrHigh()))));
        ReportChart figure = new ReportChart(
                ReportChart.wholeNumbers("Repeats in each frame, r", 0, outcomes.size() - 1),
                ReportChart.linear("mJ per delivered measurement", 1.25 * greatest, "#,##0.#"));
        return againstR(figure, band, Outcome::energyMj);
    }

    private static double energyAt(Outcome outcome, double mlr) {
        return outcome.energyMj() * Math.max(1e-6, 1 - outcome.mlr()) / Math.max(1e-6, 1 - mlr);
    }

    private ReportChart againstR(ReportChart figure, YIntervalSeries band, ToDoubleFunction<Outcome> value) {
        Advice asked = cell.asked();
        long legal = asked.outcomes().stream().filter(Outcome::feasible).count();
        if (legal < asked.outcomes().size()) {
            IntervalMarker marker =
                    new IntervalMarker((double) legal - 0.5, asked.outcomes().size(), NOT_LEGAL);
            marker.setOutlinePaint(null);
            marker.setLabel(asked.outcomes().size() - legal > 1 ? " not legal" : null);
            marker.setLabelAnchor(RectangleAnchor.TOP_LEFT);
            marker.setLabelTextAnchor(TextAnchor.TOP_LEFT);
            figure.behind(marker);
        }
        XYSeries today = new XYSeries("Without the change");
        if (changed) {
            cell.today().outcomes().forEach(outcome -> today.add(outcome.r(), value.applyAsDouble(outcome)));
        }
        XYSeries chosen = new XYSeries("Recommended");
        chosen.add(asked.recommended(), value.applyAsDouble(asked.chosen()));
        return figure.line(today, ReportChart.GREY, false).band(band).rings(chosen, ReportChart.ORANGE);
    }

    ReportChart overTime() {
        LossTimeline.State timeline = coarseTimeline();
        long stepMs = timeline.stepMs();
        XYSeries frames = new XYSeries("Frames");
        XYSeries measurements = new XYSeries("Measurements");
        long expectedMs = Long.MAX_VALUE;
        for (LossTimeline.Step step : timeline.steps()) {
            double middleMs = step.startMs() + stepMs / 2.0;
            if (step.startMs() > expectedMs) {
                // Nothing was heard in between, so no line may suggest a figure.
                frames.add(middleMs - stepMs, null);
                measurements.add(middleMs - stepMs, null);
            }
            frames.add(middleMs, (double) step.lostFrames() / (double) Math.max(1, step.frames()));
            measurements.add(middleMs, (double) step.lostMeasurements() / (double) Math.max(1, step.measurements()));
            expectedMs = step.startMs() + stepMs;
        }
        double greatest = Math.max(0.01, frames.getMaxY());
        XYSeries outages = new XYSeries("An outage ended");
        timeline.steps().stream()
                .filter(step -> step.outageFrames() > 0)
                .forEach(step -> outages.add(step.startMs() + stepMs / 2.0, 2 * greatest));
        DateAxis time = new DateAxis("Time (UTC)", TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ENGLISH);
        time.setRange(frames.getMinX() - stepMs, frames.getMaxX() + stepMs);
        ReportChart figure = new ReportChart(time, ReportChart.linear("Lost, outages aside", greatest, "0.##%"))
                .bars(outages, (double) stepMs, OUTAGE)
                .line(frames, ReportChart.BLUE, false);
        return cell.status().allTimeMlr().value()
                        < 0.99 * cell.status().allTimeFrameLoss().value()
                ? figure.line(measurements, ReportChart.ORANGE, false)
                : figure;
    }

    /** Devices report their frames in batches, which make steps of less than two batches look uneven. */
    private LossTimeline.State coarseTimeline() {
        LossTimeline.State fine = cell.status().timeline();
        long merged = (long)
                Math.ceil(LEAST_STEP_PERIODS * 1000 * cell.status().plan().periodSeconds() / (double) fine.stepMs());
        return LossTimeline.merged(
                fine, Math.max(1, Math.min(merged, fine.steps().size() / FEWEST_STEPS)));
    }

    ReportChart gapLengths() {
        GapCounts gaps = cell.allTime().gaps();
        double loss = cell.allTime().frameLoss().value();
        int longest = Math.max(FEWEST_GAP_LENGTHS, gaps.gaps().size());
        XYSeries counted = new XYSeries("Counted");
        XYSeries independent = new XYSeries("If losses were independent");
        for (int length = 1; length <= longest; length++) {
            double expected = (double) gaps.received() * (1 - loss) * Math.pow(loss, length);
            if (gaps.gapsOf(length) > 0) {
                counted.add(length, (double) gaps.gapsOf(length));
            }
            if (expected > 1e-4) {
                independent.add(length, expected);
            }
        }
        double greatest = 1.5 * Math.pow(10, Math.ceil(Math.log10(Math.max(10, (double) gaps.lost(0) * (1 - loss)))));
        return new ReportChart(
                        ReportChart.wholeNumbers("Frames lost in a row", 1, longest),
                        ReportChart.logarithmic("Gaps", 0.5, greatest, "#,##0"))
                .bars(counted, 0.75, ReportChart.BLUE)
                .line(independent, ReportChart.ORANGE, true);
    }
}
