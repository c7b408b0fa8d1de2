package org.loratwin.twin.replay;

import java.util.List;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Limit;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.whatif.WhatIf;

/**
 * What every r would do in a cell, and which one to take.
 *
 * @param reason sentences that an operator can act on
 */
public record Advice(List<Outcome> outcomes, Allocation allocation, List<Remedy> remedies, String reason) {
    static Advice of(WhatIf whatIf, double target, int today, boolean calibrated) {
        Allocation allocation = whatIf.allocate(target);
        Outcome chosen = whatIf.outcomes().get(allocation.rTilde());
        String reason = !calibrated
                ? guess(chosen)
                : action(today, chosen.r()) + ": it is predicted to lose " + NumberText.percent(chosen.mlr())
                        + " of measurements"
                        + (allocation.targetMet()
                                ? met(chosen, allocation, target)
                                : missed(whatIf, allocation, target))
                        + illegal(whatIf.plan());
        return new Advice(whatIf.outcomes(), allocation, whatIf.remedies(), reason);
    }

    public int recommended() {
        return allocation.rTilde();
    }

    /** Returns what the recommended r would do. */
    public Outcome chosen() {
        return outcomes.get(recommended());
    }

    private static String guess(Outcome chosen) {
        return "There is too little data to rely on. The paper's model suggests r = " + chosen.r()
                + ", but that could lose up to " + NumberText.percent(chosen.mlrHigh())
                + " of measurements. Record for longer before you change r.";
    }

    private static String action(int from, int to) {
        return to == from ? "Keep r = " + to : (to > from ? "Raise" : "Lower") + " r from " + from + " to " + to;
    }

    private static String met(Outcome chosen, Allocation allocation, double target) {
        return ", within the target of " + NumberText.percent(target) + "."
                + (allocation.rStar() < chosen.r()
                        ? " r = " + allocation.rStar() + " would do, but its frames last just as long."
                        : "")
                + (chosen.mlrHigh() > target
                        ? " The evidence does not rule out a loss of " + NumberText.percent(chosen.mlrHigh()) + "."
                        : "");
    }

    private static String missed(WhatIf whatIf, Allocation allocation, double target) {
        String why = allocation.rTilde() < allocation.rMax()
                ? "more repeats would not lower the loss"
                : allocation.bindingLimit().phrase() + " allows at most r = " + allocation.rMax();
        String text = ". No legal r meets the target of " + NumberText.percent(target) + ": " + why + ".";
        if (whatIf.remedies().isEmpty()) {
            return text + " No change that the twin tried would help much.";
        }
        Remedy first = whatIf.remedies().get(0);
        return text
                + (first.targetMet()
                        ? " To meet it, "
                        : " No change that the twin tried meets it, but it would help to ")
                + first.change() + " (predicted: " + NumberText.percent(first.mlr()) + " at r = " + first.r() + ").";
    }

    private static String illegal(FramePlan plan) {
        Limit broken = plan.brokenLimit(0);
        return broken == null ? "" : " Even a frame with no repeats exceeds " + broken.phrase() + ".";
    }
}
