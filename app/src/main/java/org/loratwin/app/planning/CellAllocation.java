package org.loratwin.app.planning;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cli.TerminalTable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.model.CellModel;
import org.loratwin.twin.model.Interference;
import org.loratwin.twin.simulator.JitterAdvice;

/**
 * The paper's procedure for one cell, with what a simulation has to add.
 *
 * @param advice null if the cell is too large to simulate in a moment
 * @param capacity null unless asked for
 */
record CellAllocation(
        PlantOptions.Cell cell,
        CellModel model,
        Goal goal,
        Allocation choice,
        @Nullable JitterAdvice advice,
        @Nullable Capacity capacity) {

    /** Jitter has done its work once the count is this close to the formula. */
    private static final double CLOSE_TO_FORMULA = 1.5;

    /** What to stay at or below: an MLR, or millijoules per delivered measurement. */
    record Goal(boolean energy, double value) {
        Allocation allocate(CellModel model) {
            return energy ? model.allocateByEnergy(value) : model.allocate(value);
        }

        String phrase() {
            return energy
                    ? Flags.plain(value) + " mJ per delivered measurement"
                    : "an MLR of " + PlanningText.rate(value);
        }
    }

    /**
     * The most sensors that meet the goal.
     *
     * @param periodic as counted with no jitter; null for an energy goal, or if too many to simulate in a moment
     */
    record Capacity(int formula, @Nullable Integer periodic) {}

    static CellAllocation of(PlantOptions.Cell cell, CellModel model, Goal goal, boolean withCapacity) {
        Allocation choice = goal.allocate(model);
        double formula = model.failureProbability(choice.rTilde());
        double cured = choice.targetMet() && !goal.energy() ? goal.value() : CLOSE_TO_FORMULA * formula;
        JitterAdvice advice = JitterAdvice.of(cell.design(), cell.sensors(), choice.rTilde(), cured);
        return new CellAllocation(cell, model, goal, choice, advice, withCapacity ? capacity(cell, model, goal) : null);
    }

    private static Capacity capacity(PlantOptions.Cell cell, CellModel model, Goal goal) {
        int formula = CellModel.capacity(
                PlantOptions.MOST_SENSORS,
                sensors -> goal.allocate(model.withSensors(sensors)).targetMet());
        if (goal.energy() || !JitterAdvice.isQuick(formula, model.plan().rMax())) {
            return new Capacity(formula, null);
        }
        return new Capacity(formula, CellModel.capacity(formula, sensors -> {
            int best = model.withSensors(sensors).allocate(0).rTilde();
            return JitterAdvice.count(cell.design(), sensors, best).value() <= goal.value();
        }));
    }

    ObjectNode json() {
        ObjectNode json = Json.MAPPER
                .createObjectNode()
                .put("spreadingFactor", cell.spreadingFactor())
                .put("sensors", cell.sensors())
                .put("model", model.interference().name().toLowerCase(Locale.ROOT))
                .put(goal.energy() ? "targetEnergyMj" : "target", goal.value())
                .put("rMax", choice.rMax())
                .put("bindingLimit", choice.bindingLimit().name())
                .put("rStar", choice.rStar())
                .put("rTilde", choice.rTilde())
                .put("targetMet", choice.targetMet());
        ArrayNode options = json.putArray("options");
        for (int r = 0; r <= choice.rMax(); r++) {
            options.addObject()
                    .put("r", r)
                    .put("airtimeMs", model.plan().airtimeMs(r))
                    .put("dutyCycle", model.plan().dutyCycle(r))
                    .put("interferenceOutage", model.interferenceOutage(r))
                    .put("fadingOutage", model.outages().fadingOutage())
                    .put("frameLoss", model.frameLoss(r))
                    .put("mlr", model.failureProbability(r))
                    .put("energyMj", PlanningText.finite(model.energyPerDeliveredMj(r)));
        }
        if (advice != null) {
            json.putObject("counted")
                    .put("r", choice.rTilde())
                    .put("mlr", advice.periodic().value())
                    .put("mlrLow", advice.periodic().low())
                    .put("mlrHigh", advice.periodic().high())
                    .put("jitterSeconds", advice.jitterSeconds())
                    .put("mlrWithJitter", advice.jittered().value());
        }
        if (capacity != null) {
            json.put("maxSensors", capacity.formula()).put("maxSensorsPeriodic", capacity.periodic());
        }
        return json.put("warning", String.join(" ", warning()));
    }

    void print(PrintWriter out) {
        out.println(cell.title());
        out.println();
        TerminalTable table = new TerminalTable(
                "r", "airtime ms", "duty cycle", "frame loss", "MLR by formula", "mJ per delivered", "");
        for (int r = 0; r <= choice.rMax(); r++) {
            String mark = (r == choice.rStar() ? "r* " : "") + (r == choice.rTilde() ? "r̃  <- use this" : "");
            table.add(
                    r,
                    String.format(Locale.ROOT, "%.3f", model.plan().airtimeMs(r)),
                    NumberText.percent(model.plan().dutyCycle(r)),
                    PlanningText.rate(model.frameLoss(r)),
                    PlanningText.rate(model.failureProbability(r)),
                    PlanningText.energy(model.energyPerDeliveredMj(r)),
                    mark);
        }
        table.print(out);
        out.println();
        out.printf(
                Locale.ROOT,
                choice.targetMet()
                        ? "r* = %2$d is the least that meets %1$s.%n"
                        : "No r meets %s; r* = %d comes closest.%n",
                goal.phrase(),
                choice.rStar());
        out.printf(
                Locale.ROOT,
                "Use r̃ = %d%s. r_max = %d, bound by %s (%s).%n",
                choice.rTilde(),
                choice.rTilde() > choice.rStar() ? ", whose frame lasts no longer" : "",
                choice.rMax(),
                choice.bindingLimit().phrase(),
                PlantOptions.flagOf(choice.bindingLimit()));
        if (capacity != null) {
            out.println("The most sensors that meet the target: "
                    + (capacity.formula() == PlantOptions.MOST_SENSORS ? "more than " : "") + capacity.formula()
                    + " by the formula"
                    + (capacity.periodic() == null
                            ? "."
                            : ", and about " + capacity.periodic() + " as counted with no jitter."));
        }
        out.println();
        warning().forEach(out::println);
    }

    private List<String> warning() {
        List<String> lines = new ArrayList<>();
        if (model.interference() == Interference.PAPER) {
            lines.add(
                    "The paper's model as printed counts about half of the interferers; --model overlap counts them all.");
        }
        lines.add(
                "The formula assumes independent losses, but strictly periodic sensors meet the same neighbours in every period.");
        if (advice == null) {
            lines.add(
                    "This plant is too large for a quick count: see what it really loses with 'simulate', with and without --jitter.");
            return lines;
        }
        lines.add("With no jitter, the counted MLR at r = " + choice.rTilde() + " is "
                + PlanningText.counted(advice.periodic()) + ".");
        if (advice.jitterSeconds() == 0) {
            lines.add(choice.targetMet() ? "That needs no jitter." : "Jitter would gain little here.");
        } else {
            boolean missed =
                    choice.targetMet() && !goal.energy() && advice.jittered().value() > goal.value();
            lines.add("Jitter of " + NumberText.significant(advice.jitterSeconds())
                    + " s, a random delay before each frame, makes it " + PlanningText.counted(advice.jittered())
                    + (missed ? ", which still misses the target." : "."));
        }
        return lines;
    }
}
