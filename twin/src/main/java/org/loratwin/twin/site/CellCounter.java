package org.loratwin.twin.site;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.control.CellController;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.TrafficCounts;
import org.loratwin.twin.control.TrafficWindow;
import org.loratwin.twin.frame.Frame;

/** Turns members' frames into a cell's counts and its controller's evidence, with the outages set aside. */
final class CellCounter {
    private final Site site;
    private final CellMembership membership;
    private final CellHistory history;
    private final CellController controller;
    private long unreviewedFrames;

    CellCounter(
            Site site,
            CellMembership membership,
            CellHistory history,
            CellController controller,
            long unreviewedFrames) {
        this.site = site;
        this.membership = membership;
        this.history = history;
        this.controller = controller;
        this.unreviewedFrames = unreviewedFrames;
    }

    /** Returns the frames since the twin last saw the cell. */
    long unreviewedFrames() {
        return unreviewedFrames;
    }

    void reviewed() {
        unreviewedFrames = 0;
    }

    /** Adds a member's frames to the evidence, and returns those that could be judged. */
    List<Frame> count(CellMember member, List<Frame> reported, long heardUpToMs) {
        List<Frame> frames =
                membership.judge(member, reported, heardUpToMs, frame -> site.outageBefore(frame, member.periodMs()));
        if (!frames.isEmpty()) {
            add(
                    member,
                    frames,
                    TrafficCounts.of(
                            frames,
                            member.redundancy(),
                            site.policy().frameSettings().layout().newPerFrame()));
        }
        return frames;
    }

    /** Counts the last frames and gaps of a device that has left, once the site has been heard up to their time. */
    void judge(Departure departure) {
        CellMember member = membership.former(departure.deviceId());
        if (member == null) {
            return;
        }
        List<Frame> judged = new ArrayList<>(count(member, List.of(), departure.untilMs()));
        Frame next = departure.firstElsewhere();
        if (next != null) {
            next = next.afterGap(
                    next.missed(),
                    next.outage() || (SilentSpans.couldBeOutage(next) && site.outageBefore(next, member.periodMs())));
            TrafficCounts gap = TrafficCounts.ofGapBefore(
                    next,
                    member.redundancy(),
                    site.policy().frameSettings().layout().newPerFrame());
            membership.addGaps(member.id(), gap.frames());
            add(member, List.of(next), gap);
            judged.add(next);
        }
        if (member.evidence()) {
            site.devices().learn(member.id(), judged);
        }
    }

    private void add(CellMember member, List<Frame> frames, TrafficCounts traffic) {
        Policy policy = site.policy();
        long halfFrames =
                TrafficWindow.halfFrames(policy, membership.population().devices());

        history.add(frames, traffic, halfFrames);
        unreviewedFrames += traffic.frames().expected();
        if (member.evidence() && frames.get(0).timeMs() > controller.evidenceFromMs()) {
            controller.addEvidence(traffic, halfFrames);
            if (frames.stream()
                    .allMatch(frame -> frame.redundancy() < 0 || frame.redundancy() == member.redundancy())) {
                history.followUp(member.redundancy(), traffic);
            }
        }
    }
}
