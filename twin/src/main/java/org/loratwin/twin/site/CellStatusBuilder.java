package org.loratwin.twin.site;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.ActiveDecision;
import org.loratwin.twin.control.CellController;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.control.TrafficCounts;
import org.loratwin.twin.estimate.Rate;

/**
 * Sums a cell up for its users.
 *
 * @param devicesAtOwnLimit the members whose own limits keep them below the decided r
 */
record CellStatusBuilder(
        Policy policy,
        CellController controller,
        CellPopulation population,
        int devicesAtOwnLimit,
        long clockMs,
        boolean realTime) {
    /** The share of devices at the decided r from which a cell no longer counts as changing. */
    private static final double ROLLED_OUT = 0.9;

    CellStatus build(
            CellId id, String siteName, CellHistory.State counted, FramePlan plan, @Nullable CellPrediction forecast) {
        TrafficCounts recent = counted.recent().total();
        Rate mlr = recent.mlr();
        ActiveDecision activeDecision = controller.activeDecision();
        long needed = policy.throttle().framesNeeded(population.devices());
        return new CellStatus(
                id,
                siteName,
                clockMs,
                population.devices() == 0
                        ? CellStatus.Health.TOO_LITTLE_DATA
                        : health(mlr, recent.frames().expected() >= needed),
                population,
                activeDecision == null ? population.redundancy() : controller.redundancy(),
                controller.pinned(),
                activeDecision == null ? null : activeDecision.decisionId(),
                policy.target(),
                policy.threshold(),
                plan,
                recent.frameLoss(),
                mlr,
                recent.frames().expected(),
                needed,
                counted.allTime().frameLoss(),
                counted.allTime().mlr(),
                counted.allTime().frames(),
                counted.outageFrames(),
                counted.timeline(),
                counted.followUps(),
                forecast,
                realTime,
                policy.scope());
    }

    private CellStatus.Health health(Rate mlr, boolean enoughFrames) {
        boolean breach = enoughFrames && mlr.low() > policy.threshold();
        boolean settable = realTime
                && (policy.scope() == Scope.CELL || controller.pinned())
                && controller.activeDecision() != null
                && !policy.frameSettings().layout().opaque();
        boolean settling = !enoughFrames
                || population.devicesAt(controller.redundancy()) + devicesAtOwnLimit
                        < ROLLED_OUT * population.devices();
        if (settable
                && settling
                && (controller.coolingDown(clockMs, policy)
                        || (policy.downlinkPolicy().enabled() && !breach))) {
            return CellStatus.Health.CHANGING;
        }
        if (!enoughFrames) {
            return CellStatus.Health.TOO_LITTLE_DATA;
        }
        return breach ? CellStatus.Health.IN_BREACH : CellStatus.Health.HEALTHY;
    }
}
