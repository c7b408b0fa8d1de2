package org.loratwin.twin.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.Words;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Remedy;

/** Writes decisions, with their sentences. */
final class Decisions {
    private Decisions() {}

    static Decision predicted(Situation situation, Prediction prediction, Allocation allocation, int to, double mlr) {
        String reason =
                cause(situation) + " " + action(situation, to) + outlook(situation, prediction, allocation, mlr);
        return decision(situation, prediction, allocation, to, mlr, reason);
    }

    static Decision byOperator(Situation situation, int to) {
        FramePlan plan = situation.plan();
        String reason = situation.trigger() == Trigger.PIN
                ? "An operator pinned r. " + action(situation, to) + " until it is released."
                : "An operator released the pin. " + action(situation, to) + " until the evidence calls for another.";
        boolean met = situation.counted(to).value() <= situation.target();
        Prediction none = Prediction.of(List.of(), "An operator's choice.");
        return decision(
                situation, none, new Allocation(plan.rMax(), plan.bindingLimit(), to, to, met), to, null, reason);
    }

    private static Decision decision(
            Situation situation,
            Prediction prediction,
            Allocation allocation,
            int to,
            @Nullable Double mlr,
            String reason) {
        return new Decision(
                situation.id(),
                situation.sequence(),
                situation.cell().siteId(),
                situation.site(),
                situation.cell().spreadingFactor(),
                situation.timeMs(),
                situation.trigger(),
                situation.redundancy(),
                to,
                allocation.rStar(),
                allocation.rMax(),
                allocation.bindingLimit(),
                situation.target(),
                allocation.targetMet(),
                situation.counted(situation.redundancy()),
                situation.evidence().expected(),
                situation.devices(),
                mlr,
                prediction.outcomes(),
                prediction.remedies(),
                prediction.restsOn(),
                situation.seed(),
                situation.live(),
                reason);
    }

    private static String cause(Situation situation) {
        String loss = "At r = " + situation.redundancy() + ", the counted gaps lose "
                + Words.percent(situation.counted(situation.redundancy()).value()) + " of measurements";
        return switch (situation.trigger()) {
            case BREACH -> loss + ", above the threshold of " + Words.percent(situation.threshold()) + ".";
            case POPULATION -> "The cell now has " + Words.count(situation.devices(), "device") + ".";
            default -> loss + ", and a shorter frame would save energy.";
        };
    }

    private static String action(Situation situation, int to) {
        int from = situation.redundancy();
        return to == from ? "Keep r = " + to : (to > from ? "Raise" : "Lower") + " r from " + from + " to " + to;
    }

    private static String outlook(Situation situation, Prediction prediction, Allocation allocation, double mlr) {
        String outlook = ", which is predicted to lose " + Words.percent(mlr);
        String target = "the target of " + Words.percent(situation.target());
        if (allocation.targetMet()) {
            return outlook + ", within " + target + ".";
        }
        String why = allocation.rTilde() < allocation.rMax()
                ? "more repeats would not lower the loss"
                : allocation.bindingLimit().phrase() + " allows at most r = " + allocation.rMax();
        outlook += ". No legal r meets " + target + ": " + why + ".";
        if (prediction.remedies().isEmpty()) {
            return outlook;
        }
        Remedy remedy = prediction.remedies().get(0);
        return outlook + (remedy.targetMet() ? " To meet it, " : " It would help to ") + remedy.change()
                + " (predicted: " + Words.percent(remedy.mlr()) + " at r = " + remedy.r() + ").";
    }
}
