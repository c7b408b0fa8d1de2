package org.loratwin.twin.site;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.ActiveDecision;
import org.loratwin.twin.control.CellController;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.Withdrawal;
import org.loratwin.twin.devicecontrol.DeviceController;
import org.loratwin.twin.devicecontrol.DeviceObservation;
import org.loratwin.twin.devicecontrol.JointVerdict;
import org.loratwin.twin.devicecontrol.RedundancyBounds;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Frame;

/**
 * Tells each of a cell's devices which r is wanted of it, and takes that back when it no longer binds. A device's pin ranks
 * first, then the cell's, and then the decision of the device or of the cell, by the site's scope.
 */
final class CellAssignments {
    private final CellId cell;
    private final Site site;
    private final CellController controller;
    private final Function<CellMember, FramePlan> ownPlan;
    private final Supplier<@Nullable JointVerdict> jointVerdict;

    CellAssignments(
            CellId cell,
            Site site,
            CellController controller,
            Function<CellMember, FramePlan> ownPlan,
            Supplier<@Nullable JointVerdict> jointVerdict) {
        this.cell = cell;
        this.site = site;
        this.controller = controller;
        this.ownPlan = ownPlan;
        this.jointVerdict = jointVerdict;
    }

    /** Runs a device's controller on a report, and corrects a device that holds another assignment than it should. */
    void update(CellMember member, DeviceReport report, List<Frame> judged) {
        if (!report.countable()) {
            return;
        }
        DeviceController own =
                site.devices().update(observation(member, report.realTime(), report.payloadTooLong()), judged);
        ActiveDecision cellDecision = controller.activeDecision();
        // A roll-out that began under the scope of cells goes on until the device's first decision of its own.
        boolean inherited = own.standing() == null
                && cellDecision != null
                && cellDecision.decisionId().equals(report.decisionId());
        Assignment wanted = inherited ? byCell(member, report.realTime()) : wanted(member, own, report.realTime());
        boolean held = wanted == null
                ? report.decisionId() == null
                : wanted.decisionId().equals(report.decisionId()) && wanted.redundancy() == report.assignedRedundancy();
        if (!held) {
            tell(member, wanted);
        }
    }

    /** Gives a device's controller the last frames of a recording. */
    void finish(CellMember member, List<Frame> judged) {
        if (!judged.isEmpty() && !member.moved() && member.evidence()) {
            site.devices().update(observation(member, false, false), judged);
        }
    }

    void pin(CellMember member, @Nullable Integer redundancy, boolean realTime) {
        DeviceController own = site.devices().pin(observation(member, realTime, false), redundancy);
        if (realTime) {
            tell(member, wanted(member, own, true));
        }
    }

    /** Tells all members of a decision that binds them at once, as their next reports may be an hour away. */
    void announce(List<CellMember> members, boolean realTime) {
        if (!binding()) {
            return;
        }
        for (CellMember member : members) {
            DeviceController own = site.devices().update(observation(member, realTime, false), List.of());
            Assignment wanted = wanted(member, own, realTime);
            if (wanted != null || realTime) {
                tell(member, wanted);
            }
        }
    }

    private boolean binding() {
        return site.policy().scope() == Scope.CELL || controller.pinned();
    }

    private DeviceObservation observation(CellMember member, boolean realTime, boolean payloadTooLong) {
        JointVerdict joint = jointVerdict.get();
        return new DeviceObservation(
                new Device(member.id(), member.name(), site.id(), site.name()),
                cell.spreadingFactor(),
                member.lastMs(),
                member.setting(),
                ownPlan.apply(member),
                payloadTooLong,
                controller.pinned() ? controller.redundancy() : null,
                joint == null
                        ? RedundancyBounds.NONE
                        : joint.bounds(controller.activeDecision() == null ? 0 : controller.redundancy()),
                realTime,
                member.repairableShare());
    }

    /** Returns whether a member sends less than the cell's r only because its own limits allow no more. */
    boolean atOwnLimit(CellMember member) {
        return member.redundancy() < controller.redundancy()
                && member.redundancy() == ownPlan.apply(member).rMax();
    }

    private @Nullable Assignment wanted(CellMember member, DeviceController own, boolean realTime) {
        if (binding() && !own.pinned()) {
            return byCell(member, realTime);
        }
        DeviceController.InForce decision = own.standing();
        return decision == null || !realTime || !site.policy().downlinkPolicy().enabled()
                ? null
                : new Assignment(
                        member.id(),
                        cell,
                        decision.decisionId(),
                        own.wanted().redundancy(),
                        own.wanted().scheme());
    }

    private @Nullable Assignment byCell(CellMember member, boolean realTime) {
        ActiveDecision decision = controller.activeDecision();
        if (decision == null
                || !(decision.realTime() || (realTime && controller.pinned()))
                || !site.policy().downlinkPolicy().enabled()) {
            return null;
        }
        int redundancy = Math.min(controller.redundancy(), ownPlan.apply(member).rMax());
        return new Assignment(member.id(), cell, decision.decisionId(), redundancy, Scheme.REPEAT);
    }

    private void tell(CellMember member, @Nullable Assignment wanted) {
        if (wanted == null) {
            site.output().withdraw(new Withdrawal(member.id(), cell));
        } else {
            site.output().assign(wanted);
        }
    }
}
