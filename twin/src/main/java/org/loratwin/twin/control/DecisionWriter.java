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
            DecisionContext context, Prediction prediction, Allocation allocation, int to, double mlr) {
        String reason = cause(context) + " " + action(context, to) + outlook(context, prediction, allocation, mlr);
        return decision(context, prediction, allocation, to, mlr, reason);
    }

    /** Returns a pin or a release, at the wanted r or else the largest legal one. */
    static Decision byOperator(DecisionContext context, int wanted) {
        FramePlan plan = context.plan();
        int to = Math.min(wanted, plan.rMax());
        String reason = context.trigger() == Trigger.PIN
                ? "An operator pinned r. " + action(context, to) + " until it is released."
                : "An operator released the pin. " + action(context, to) + " until the evidence calls for another.";
        if (to < wanted) {
            reason += " " + limit(plan);
        }
        boolean met = context.counted(to).value() <= context.target();
        Prediction none = Prediction.of(List.of(), "An operator's choice.");
        return decision(context, none, new Allocation(plan.rMax(), plan.bindingLimit(), to, to, met), to, null, reason);
    }

    private static Decision decision(
            DecisionContext context,
            Prediction prediction,
            Allocation allocation,
            int to,
            @Nullable Double mlr,
            String reason) {
        return new Decision(
                context.id(),
                context.sequence(),
                context.cell().siteId(),
                context.site(),
                context.cell().spreadingFactor(),
                context.timeMs(),
                context.trigger(),
                context.redundancy(),
                to,
                allocation.rStar(),
                allocation.rMax(),
                allocation.bindingLimit(),
                context.target(),
                allocation.targetMet(),
                context.counted(context.redundancy()),
                context.evidence().expected(),
                context.devices(),
                mlr,
                prediction.outcomes(),
                prediction.remedies(),
                prediction.restsOn(),
                context.seed(),
                context.realTime(),
                reason);
    }

    private static String limit(FramePlan plan) {
        return "No more than r = " + plan.rMax() + " is allowed by "
                + plan.bindingLimit().phrase() + ".";
    }

    private static String cause(DecisionContext context) {
        String loss = "At r = " + context.redundancy() + ", the counted gaps lose "
                + NumberText.percent(context.counted(context.redundancy()).value()) + " of measurements";
        return switch (context.trigger()) {
            case BREACH -> loss + ", above the threshold of " + NumberText.percent(context.threshold()) + ".";
            case POPULATION -> "The cell now has " + NumberText.count(context.devices(), "device") + ".";
            default ->
                context.redundancy() > context.plan().rMax()
                        ? limit(context.plan())
                        : loss + ", and a shorter frame would save energy.";
        };
    }

    private static String action(DecisionContext context, int to) {
        int from = context.redundancy();
        return to == from ? "Keep r = " + to : (to > from ? "Raise" : "Lower") + " r from " + from + " to " + to;
    }

    private static String outlook(DecisionContext context, Prediction prediction, Allocation allocation, double mlr) {
        String outlook = ", which is predicted to lose " + NumberText.percent(mlr);
        String target = "the target of " + NumberText.percent(context.target());
        if (allocation.targetMet()) {
            return outlook + " between outages, against " + target + ".";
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
