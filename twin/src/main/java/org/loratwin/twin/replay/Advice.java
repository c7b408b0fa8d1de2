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
 * What every r would do in a cell, and which one to take if all its devices are to have the same.
 *
 * @param today the r that most of them send
 * @param outageShare the share of the cell's frames that outages lost
 */
public record Advice(
        WhatIf whatIf, Allocation allocation, double target, int today, boolean calibrated, double outageShare) {
    static Advice of(WhatIf whatIf, double target, int today, boolean calibrated, double outageShare) {
        return new Advice(whatIf, whatIf.allocate(target), target, today, calibrated, outageShare);
    }

    public List<Outcome> outcomes() {
        return whatIf.outcomes();
    }

    public List<Remedy> remedies() {
        return whatIf.remedies();
    }

    public int recommended() {
        return allocation.rTilde();
    }

    /** Returns what the recommended r would do. */
    public Outcome chosen() {
        return outcomes().get(recommended());
    }

    /** Returns whether the recommended r meets the target even with what outages lost. */
    public boolean targetMetWithOutages() {
        return calibrated && allocation.targetMet() && outageShare + (1 - outageShare) * chosen().mlr() <= target;
    }

    /** Returns sentences for an operator who sets r for the cell as a whole. */
    public String reason() {
        int to = recommended();
        return sentences(
                to == today ? "Keep r = " + to : (to > today ? "Raise" : "Lower") + " r from " + today + " to " + to);
    }

    /** Returns the same without an instruction, to stand beside the advice for each device. */
    public String outlook() {
        return sentences("If the cell had to share one r, the best would be " + recommended());
    }

    private String sentences(String opening) {
        if (!calibrated) {
            return "There is too little data to rely on. The paper's model suggests r = " + recommended()
                    + ", but that could lose up to " + NumberText.percent(chosen().mlrHigh())
                    + " of measurements. Record for longer before you change r.";
        }
        return opening + ": it is predicted to lose " + NumberText.percent(chosen().mlr()) + " of measurements"
                + (outageShare > 0 ? ", outages aside" : "")
                + (allocation.targetMet() ? met() : ". " + shortfall())
                + illegal(whatIf.plan());
    }

    private String met() {
        if (!targetMetWithOutages()) {
            return ". Outages lost another " + NumberText.percent(outageShare)
                    + ", which repeats cannot mend, so the target of " + NumberText.percent(target) + " is missed.";
        }
        Outcome chosen = chosen();
        return ", within the target of " + NumberText.percent(target) + "."
                + (allocation.rStar() < chosen.r()
                        ? " r = " + allocation.rStar() + " would do, but its frames last just as long."
                        : "")
                + (chosen.mlrHigh() > target
                        ? " The evidence does not rule out a loss of " + NumberText.percent(chosen.mlrHigh()) + "."
                        : "");
    }

    /** Returns why no r meets the target, and what else would help. */
    public String shortfall() {
        String why = allocation.rTilde() < allocation.rMax()
                ? "more repeats would not lower the loss"
                : allocation.bindingLimit().phrase() + " allows at most r = " + allocation.rMax();
        String text = "No legal r meets the target of " + NumberText.percent(target) + ": " + why + ".";
        if (remedies().isEmpty()) {
            return text + " No change that the twin tried would help much.";
        }
        Remedy first = remedies().get(0);
        return text
                + (first.targetMet()
                        ? " To meet it" + (outageShare > 0 ? " between outages, " : ", ")
                        : " No change that the twin tried meets it, but it would help to ")
                + first.change() + " (predicted: " + NumberText.percent(first.mlr()) + " at r = " + first.r() + ").";
    }

    private static String illegal(FramePlan plan) {
        Limit broken = plan.brokenLimit(0);
        return broken == null ? "" : " Even a frame with no repeats exceeds " + broken.phrase() + ".";
    }
}
