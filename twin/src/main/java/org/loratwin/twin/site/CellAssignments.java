package org.loratwin.twin.site;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.ActiveDecision;
import org.loratwin.twin.control.CellController;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.Withdrawal;

/** Tells a cell's devices which r its active decision wants of each, and takes that back when it no longer binds. */
final class CellAssignments {
    private final CellId cell;
    private final Site site;
    private final CellController controller;
    private final Function<CellMember, FramePlan> ownPlan;

    CellAssignments(CellId cell, Site site, CellController controller, Function<CellMember, FramePlan> ownPlan) {
        this.cell = cell;
        this.site = site;
        this.controller = controller;
        this.ownPlan = ownPlan;
    }

    /** Corrects a device whose report shows that it holds another assignment than it should. */
    void check(CellMember member, DeviceReport report) {
        Assignment wanted = wanted(member, report.realTime());
        boolean held = wanted == null
                ? report.decisionId() == null
                : wanted.decisionId().equals(report.decisionId()) && wanted.redundancy() == report.assignedRedundancy();
        if (!held) {
            tell(member, wanted);
        }
    }

    /** Tells all members at once, as their next reports may be an hour away. */
    void announce(List<CellMember> members, boolean realTime) {
        for (CellMember member : members) {
            Assignment wanted = wanted(member, realTime);
            if (wanted != null || realTime) {
                tell(member, wanted);
            }
        }
    }

    /** Returns whether a member sends less than the cell's r only because its own limits allow no more. */
    boolean atOwnLimit(CellMember member) {
        return member.redundancy() < controller.redundancy()
                && member.redundancy() == ownPlan.apply(member).rMax();
    }

    private @Nullable Assignment wanted(CellMember member, boolean realTime) {
        ActiveDecision decision = controller.activeDecision();
        if (decision == null
                || !(decision.realTime() || (realTime && controller.pinned()))
                || !site.policy().downlinkPolicy().enabled()) {
            return null;
        }
        int redundancy = Math.min(controller.redundancy(), ownPlan.apply(member).rMax());
        return new Assignment(member.id(), cell, decision.decisionId(), redundancy);
    }

    private void tell(CellMember member, @Nullable Assignment wanted) {
        if (wanted == null) {
            site.output().withdraw(new Withdrawal(member.id(), cell));
        } else {
            site.output().assign(wanted);
        }
    }
}
