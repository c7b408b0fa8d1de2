package org.loratwin.app.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.loratwin.app.cli.Json;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.simulator.ExperimentResult;

/** What {@code simulate} reports of one cell, or of several together. */
record SimulationSummary(List<ExperimentResult> cells) {
    ObjectNode json() {
        return Json.MAPPER
                .createObjectNode()
                .put("frames", sum(ExperimentResult::frames))
                .put("received", sum(ExperimentResult::frames) - sum(ExperimentResult::lostFrames))
                .put("frameLoss", share(ExperimentResult::lostFrames))
                .put("fadingLoss", share(ExperimentResult::fadedFrames))
                .put("collisionLoss", share(ExperimentResult::collidedFrames))
                .put("downlinkLoss", share(ExperimentResult::missedFrames))
                .put("measurements", sum(ExperimentResult::measurements))
                .put("lostMeasurements", sum(ExperimentResult::lostMeasurements))
                .put("mlr", mlr().value())
                .put("mlrLow", mlr().low())
                .put("mlrHigh", mlr().high())
                .put("mlrIndependent", mean(ExperimentResult::mlrIndependent))
                .put("energyMj", PlanningText.finite(energyMj()));
    }

    void print(PrintWriter out) {
        out.printf(Locale.ROOT, "  Frames sent      %,d%n", sum(ExperimentResult::frames));
        out.printf(
                "  Frame loss       %s (fading %s, collisions %s%s)%n",
                PlanningText.rate(share(ExperimentResult::lostFrames)),
                PlanningText.rate(share(ExperimentResult::fadedFrames)),
                PlanningText.rate(share(ExperimentResult::collidedFrames)),
                sum(ExperimentResult::missedFrames) == 0
                        ? ""
                        : ", gateways sending " + PlanningText.rate(share(ExperimentResult::missedFrames)));
        out.printf("  MLR, counted     %s%n", PlanningText.counted(mlr()));
        out.printf(
                "  MLR by ρ^(r+1)   %s (the paper's figure, which assumes independent losses)%n",
                PlanningText.rate(mean(ExperimentResult::mlrIndependent)));
        out.printf(
                "  Energy           %s%n",
                Double.isFinite(energyMj())
                        ? PlanningText.energy(energyMj()) + " mJ per delivered measurement"
                        : "nothing was delivered");
    }

    /** Averaging the cells' bounds errs on the wide side. */
    private Rate mlr() {
        return new Rate(
                mean(cell -> cell.mlr().value()),
                mean(cell -> cell.mlr().low()),
                mean(cell -> cell.mlr().high()));
    }

    private double energyMj() {
        return mean(ExperimentResult::frameEnergyMj)
                / (1 - (double) sum(ExperimentResult::lostMeasurements) / sum(ExperimentResult::measurements));
    }

    private long sum(ToLongFunction<ExperimentResult> count) {
        return cells.stream().mapToLong(count).sum();
    }

    private double share(ToLongFunction<ExperimentResult> count) {
        return (double) sum(count) / sum(ExperimentResult::frames);
    }

    private double mean(ToDoubleFunction<ExperimentResult> value) {
        double all = sum(ExperimentResult::measurements);
        return cells.stream()
                .mapToDouble(cell -> value.applyAsDouble(cell) * (cell.measurements() / all))
                .sum();
    }
}
