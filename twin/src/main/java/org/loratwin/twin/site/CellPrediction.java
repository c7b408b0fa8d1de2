package org.loratwin.twin.site;

import java.util.List;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;

/**
 * The twin's latest word on a cell.
 *
 * @param timeMs on the cell's clock
 * @param recommended r̃ over these outcomes, without the controller's hysteresis
 * @param channel over each device's latest frames
 */
public record CellPrediction(
        long timeMs,
        List<Outcome> outcomes,
        int recommended,
        boolean targetMet,
        String restsOn,
        List<Remedy> remedies,
        ChannelEstimate channel,
        ChannelEstimate allTimeChannel) {}
