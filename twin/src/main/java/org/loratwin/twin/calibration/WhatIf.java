package org.loratwin.twin.calibration;

import java.util.List;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.predict.Outcome;

/**
 * What every r would lose and cost in a cell after a change.
 *
 * @param plan the frames and limits after the change
 * @param outcomes for r = 0 to {@link Outcome#lastPredicted}, in order
 */
public record WhatIf(Change change, FramePlan plan, List<Outcome> outcomes) {
    /** Returns the paper's r* and r̃ over these outcomes. */
    public Allocation allocate(double target) {
        return Allocation.choose(plan, r -> outcomes.get(r).mlr(), target);
    }
}
