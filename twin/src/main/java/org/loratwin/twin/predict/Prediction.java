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
 * @param channel over each device's latest frames, since the cell's load last changed
 * @param devices in the snapshot's order
 */
public record Prediction(
        List<Outcome> outcomes,
        String restsOn,
        List<Remedy> remedies,
        ChannelEstimate channel,
        ChannelEstimate allTimeChannel,
        List<DevicePrediction> devices) {
    /** Returns a prediction that has found out nothing but its outcomes. */
    public static Prediction of(List<Outcome> outcomes, String restsOn) {
        return new Prediction(
                outcomes, restsOn, List.of(), ChannelEstimate.UNKNOWN, ChannelEstimate.UNKNOWN, List.of());
    }

    /** Returns the paper's r* and r̃ over these outcomes. */
    public Allocation allocate(FramePlan plan, double target) {
        return Allocation.choose(plan, r -> outcomes.get(r).mlr(), target);
    }
}
