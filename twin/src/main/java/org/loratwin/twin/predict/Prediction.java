package org.loratwin.twin.predict;

import java.util.List;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;

/**
 * What every r would lose and cost in one cell.
 *
 * @param outcomes for r = 0 to {@link Outcome#lastPredicted}, in order
 * @param restsOn a sentence that names the method and the evidence, or what is missing
 * @param remedies where no legal r meets the target: changes that would help, the smallest that meets it first
 * @param devices in the snapshot's order
 */
public record Prediction(
        List<Outcome> outcomes, String restsOn, List<Remedy> remedies, Channel channel, List<DeviceFinding> devices) {
    /** Returns the paper's r* and r̃ over these outcomes. */
    public Allocation allocate(FramePlan plan, double target) {
        return Allocation.choose(plan, r -> outcomes.get(r).mlr(), target);
    }
}
