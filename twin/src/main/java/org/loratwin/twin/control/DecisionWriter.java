package org.loratwin.twin.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Remedy;

/** Writes decisions, with their sentences. */
final class DecisionWriter {
    private DecisionWriter() {}

    static Decision predicted(
            DecisionContext decisionContext, Prediction prediction, Allocation allocation, int to, double mlr) {
        String reason = cause(decisionContext) + " " + action(decisionContext, to)
                + outlook(decisionContext, prediction, allocation, mlr);
        return decision(decisionContext, prediction, allocation, to, mlr, reason);
    }

    static Decision byOperator(DecisionContext decisionContext, int to) {
        FramePlan plan = decisionContext.plan();
        String reason = decisionContext.trigger() == Trigger.PIN
                ? "An operator pinned r. " + action(decisionContext, to) + " until it is released."
                : "An operator released the pin. " + action(decisionContext, to)
                        + " until the evidence calls for another.";
        boolean met = decisionContext.counted(to).value() <= decisionContext.target();
        Prediction none = Prediction.of(List.of(), "An operator's choice.");
        return decision(
                decisionContext, none, new Allocation(plan.rMax(), plan.bindingLimit(), to, to, met), to, null, reason);
    }

    private static Decision decision(
            DecisionContext decisionContext,
            Prediction prediction,
            Allocation allocation,
            int to,
            @Nullable Double mlr,
            String reason) {
        return new Decision(
                decisionContext.id(),
                decisionContext.sequence(),
                decisionContext.cell().siteId(),
                decisionContext.site(),
                decisionContext.cell().spreadingFactor(),
                decisionContext.timeMs(),
                decisionContext.trigger(),
                decisionContext.redundancy(),
                to,
                allocation.rStar(),
                allocation.rMax(),
                allocation.bindingLimit(),
                decisionContext.target(),
                allocation.targetMet(),
                decisionContext.counted(decisionContext.redundancy()),
                decisionContext.evidence().expected(),
                decisionContext.devices(),
                mlr,
                prediction.outcomes(),
                prediction.remedies(),
                prediction.restsOn(),
                decisionContext.seed(),
                decisionContext.realTime(),
                reason);
    }

    private static String cause(DecisionContext decisionContext) {
        String loss = "At r = " + decisionContext.redundancy() + ", the counted gaps lose "
                + NumberText.percent(
                        decisionContext.counted(decisionContext.redundancy()).value()) + " of measurements";
        return switch (decisionContext.trigger()) {
            case BREACH -> loss + ", above the threshold of " + NumberText.percent(decisionContext.threshold()) + ".";
            case POPULATION -> "The cell now has " + NumberText.count(decisionContext.devices(), "device") + ".";
            default -> loss + ", and a shorter frame would save energy.";
        };
    }

    private static String action(DecisionContext decisionContext, int to) {
        int from = decisionContext.redundancy();
        return to == from ? "Keep r = " + to : (to > from ? "Raise" : "Lower") + " r from " + from + " to " + to;
    }

    private static String outlook(
            DecisionContext decisionContext, Prediction prediction, Allocation allocation, double mlr) {
        String outlook = ", which is predicted to lose " + NumberText.percent(mlr);
        String target = "the target of " + NumberText.percent(decisionContext.target());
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
                + " (predicted: " + NumberText.percent(remedy.mlr()) + " at r = " + remedy.r() + ").";
    }
}
