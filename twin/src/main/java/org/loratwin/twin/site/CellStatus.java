package org.loratwin.twin.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Rate;

/**
 * A cell as users see it. Its loss figures leave outages aside.
 *
 * @param site the site's name
 * @param timeMs the cell's clock
 * @param redundancy the r that the controller wants; the devices' own while no decision stands
 * @param decisionId the decision that stands
 * @param mlr over the recent window, under the r that each frame really had
 * @param recentFrames the frames due in that window
 * @param framesNeeded the frames that a decision needs
 * @param gaps over all time
 * @param realTime false if its newest frames came from a recording
 */
public record CellStatus(
        CellId cell,
        String site,
        long timeMs,
        Health health,
        CellPopulation population,
        int redundancy,
        boolean pinned,
        @Nullable String decisionId,
        double target,
        double threshold,
        FramePlan plan,
        Rate frameLoss,
        Rate mlr,
        long recentFrames,
        long framesNeeded,
        Rate allTimeFrameLoss,
        Rate allTimeMlr,
        GapCounts gaps,
        long outageFrames,
        LossTimeline.State timeline,
        List<DecisionFollowUp> followUps,
        @Nullable CellPrediction forecast,
        boolean realTime,
        Scope scope) {
    /** A cell's state in one word. */
    public enum Health {
        TOO_LITTLE_DATA,
        HEALTHY,
        IN_BREACH,
        CHANGING
    }
}
