package org.loratwin.twin.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.devicecontrol.JointVerdict;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Remedy;

/**
 * The twin's latest prediction for a cell.
 *
 * @param timeMs on the cell's clock
 * @param recommended r̃ over these outcomes, without the controller's hysteresis
 * @param channel over each device's latest frames
 * @param joint null where the devices follow their cell, or nothing is left to decide
 */
public record CellPrediction(
        long timeMs,
        List<Outcome> outcomes,
        int recommended,
        boolean targetMet,
        String restsOn,
        List<Remedy> remedies,
        ChannelEstimate channel,
        ChannelEstimate allTimeChannel,
        @Nullable JointVerdict joint) {
    Prediction prediction() {
        return new Prediction(outcomes, restsOn, remedies, channel, allTimeChannel, List.of());
    }
}
