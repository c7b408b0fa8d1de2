package org.loratwin.app.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.loratwin.app.cli.Json;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.simulator.Estimate;

/** What {@code simulate} reports of one cell, or of several together. */
record SimulationSummary(List<Estimate> cells) {
    ObjectNode json() {
        return Json.MAPPER
                .createObjectNode()
                .put("frames", sum(Estimate::frames))
                .put("received", sum(Estimate::frames) - sum(Estimate::lostFrames))
                .put("frameLoss", share(Estimate::lostFrames))
                .put("fadingLoss", share(Estimate::fadedFrames))
                .put("collisionLoss", share(cell -> cell.lostFrames() - cell.fadedFrames()))
                .put("measurements", sum(Estimate::measurements))
                .put("lostMeasurements", sum(Estimate::lostMeasurements))
                .put("mlr", mlr().value())
                .put("mlrLow", mlr().low())
                .put("mlrHigh", mlr().high())
                .put("mlrIndependent", mean(Estimate::mlrIndependent))
                .put("energyMj", Figures.finite(energyMj()));
    }

    void print(PrintWriter out) {
        out.printf(Locale.ROOT, "  Frames sent      %,d%n", sum(Estimate::frames));
        out.printf(
                "  Frame loss       %s (fading %s, collisions %s)%n",
                Figures.rate(share(Estimate::lostFrames)),
                Figures.rate(share(Estimate::fadedFrames)),
                Figures.rate(share(cell -> cell.lostFrames() - cell.fadedFrames())));
        out.printf("  MLR, counted     %s%n", Figures.counted(mlr()));
        out.printf(
                "  MLR by ρ^(r+1)   %s (the paper's figure, which assumes independent losses)%n",
                Figures.rate(mean(Estimate::mlrIndependent)));
        out.printf(
                "  Energy           %s%n",
                Double.isFinite(energyMj())
                        ? Figures.energy(energyMj()) + " mJ per delivered measurement"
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
        return mean(Estimate::frameEnergyMj)
                / (1 - (double) sum(Estimate::lostMeasurements) / sum(Estimate::measurements));
    }

    private long sum(ToLongFunction<Estimate> count) {
        return cells.stream().mapToLong(count).sum();
    }

    private double share(ToLongFunction<Estimate> count) {
        return (double) sum(count) / sum(Estimate::frames);
    }

    private double mean(ToDoubleFunction<Estimate> value) {
        double all = sum(Estimate::measurements);
        return cells.stream()
                .mapToDouble(cell -> value.applyAsDouble(cell) * (cell.measurements() / all))
                .sum();
    }
}
