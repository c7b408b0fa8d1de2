package org.loratwin.twin.site;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.DeviceSnapshot;

/** A cell's members, its clock, and their frames on the way from reports to evidence. */
final class CellMembership {
    /** A clock that stalls must not make a device's state grow. */
    private static final int MAX_WAITING = 128;

    /** Bounds a snapshot, and with it a twin request, however large the cell. */
    private static final int SNAPSHOT_FRAMES = 1_000_000;

    private static final int SNAPSHOT_DEVICES = 20_000;

    private final CellId cell;
    private final SiteStore store;
    private final Map<String, CellMember> members = new TreeMap<>();
    private CellClock clock;
    private CellPopulation population;

    CellMembership(CellId cell, CellClock clock, CellPopulation population, SiteStore store) {
        this.cell = cell;
        this.clock = clock;
        this.population = population;
        this.store = store;
        store.forEachLink(cell, link -> members.put(link.member().id(), link.member()));
    }

    CellClock clock() {
        return clock;
    }

    CellPopulation population() {
        return population;
    }

    /** Takes a report with frames, and returns the member as it now stands. */
    CellMember register(DeviceReport report, boolean backlog) {
        CellMember before = members.get(report.device().id());
        CellMember member = CellMember.after(report, before, clock.round());
        members.put(member.id(), member);
        clock = clock.afterReport(before, backlog);
        return member;
    }

    void moveAway(String deviceId) {
        DeviceFrameHistory link = store.link(cell, deviceId);
        if (link != null) {
            members.put(deviceId, link.member().movedAway());
            store.putLink(cell, link.withMember(link.member().movedAway()));
        }
        // Nobody is left to end a round.
        if (population.devices() <= 1) {
            population = population.recount(present());
        }
    }

    boolean roundEnds() {
        return clock.roundEnds(population.devices());
    }

    void endRound() {
        clock = clock.nextRound(members.values());
        population = population.recount(present());
    }

    List<CellMember> present() {
        return members.values().stream()
                .filter(member -> clock.present(member, population.periodMs()))
                .toList();
    }

    Collection<CellMember> all() {
        return members.values();
    }

    /**
     * Stores a member's new frames, and returns those that can be judged now, with their outages marked. A long gap
     * waits until {@code heardUpToMs}, when the other devices' reports have shown whether the whole site was silent.
     */
    List<Frame> judge(CellMember member, List<Frame> reported, long heardUpToMs, Predicate<Frame> outage) {
        DeviceFrameHistory link =
                Objects.requireNonNullElseGet(store.link(cell, member.id()), () -> DeviceFrameHistory.of(member));
        List<Frame> frames = new ArrayList<>(link.waiting());
        frames.addAll(reported);
        if (frames.isEmpty()) {
            return frames;
        }
        int count = 0;
        for (; count < frames.size(); count++) {
            Frame frame = frames.get(count);
            if (SilentSpans.couldBeOutage(frame)) {
                if (frame.timeMs() > heardUpToMs && frames.size() - count <= MAX_WAITING) {
                    break;
                }
                frames.set(count, frame.afterGap(frame.missed(), outage.test(frame)));
            }
        }
        List<Frame> judged = frames.subList(0, count);
        store.putLink(cell, link.withMember(member).plus(judged, frames.subList(count, frames.size()), cell, store));
        return judged;
    }

    /** Returns the members' snapshots, those that have left included or not. */
    List<DeviceSnapshot> snapshots(boolean withFormer) {
        List<CellMember> chosen = withFormer ? List.copyOf(members.values()) : present();
        int maxFrames = Math.min(
                DeviceSnapshot.MAX_FRAMES, SNAPSHOT_FRAMES / Math.max(1, Math.min(chosen.size(), SNAPSHOT_DEVICES)));
        return chosen.stream()
                .limit(SNAPSHOT_DEVICES)
                .map(member -> requireNonNull(store.link(cell, member.id()))
                        .snapshot(clock.present(member, population.periodMs()), maxFrames, cell, store))
                .toList();
    }
}
