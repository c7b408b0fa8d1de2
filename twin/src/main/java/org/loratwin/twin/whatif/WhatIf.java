package org.loratwin.twin.whatif;

import java.util.List;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;

/**
 * What every r would lose and cost in a cell after a change.
 *
 * @param plan the frames and limits after the change
 * @param outcomes for r = 0 to {@link Outcome#lastPredicted}, in order
 * @param remedies where no legal r meets the target: further changes that would help
 */
public record WhatIf(DeploymentChange change, FramePlan plan, List<Outcome> outcomes, List<Remedy> remedies) {
    /** Returns the paper's r* and r̃ over these outcomes. */
    public Allocation allocate(double target) {
        return Allocation.choose(plan, r -> outcomes.get(r).mlr(), target);
    }
}
