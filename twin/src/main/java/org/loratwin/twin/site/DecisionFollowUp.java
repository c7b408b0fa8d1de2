package org.loratwin.twin.site;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;

/**
 * What a decision predicted, beside what was then counted.
 *
 * @param counted the measurements since the decision of the devices that sent the new r; none if no device took it
 */
public record DecisionFollowUp(
        String decisionId, int redundancy, @Nullable Double predictedMlr, GapCounts counted) {
    /** Returns the counted MLR, or null while no device has taken the new r. */
    public @Nullable Rate countedMlr() {
        return counted.expected() == 0 ? null : Mlr.counted(counted, 0);
    }
}
