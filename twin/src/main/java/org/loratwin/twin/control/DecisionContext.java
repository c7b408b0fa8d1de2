package org.loratwin.twin.control;

import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;

/**
 * A cell at the moment when its r is looked at: all that a decision needs, besides a prediction.
 *
 * @param site the site's name
 * @param redundancy the r that stands
 * @param targetMet false if the active decision already says that no r meets the target
 * @param evidence the gaps since that decision
 */
public record DecisionContext(
        CellId cell,
        String site,
        long sequence,
        long timeMs,
        Trigger trigger,
        int redundancy,
        boolean targetMet,
        FramePlan plan,
        double target,
        double threshold,
        GapCounts evidence,
        int devices,
        boolean realTime,
        Scope scope) {
    public String id() {
        return cell.key() + "/" + sequence;
    }

    public long seed() {
        return Integer.toUnsignedLong(id().hashCode());
    }

    /** Returns what the evidence loses at that r. */
    public Rate counted(int r) {
        return Mlr.counted(evidence, r, plan.format().newPerFrame());
    }
}
