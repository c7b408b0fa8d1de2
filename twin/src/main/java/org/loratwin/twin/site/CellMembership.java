package org.loratwin.twin.site;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.radio.Modulation;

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
    private int departures;
    private long newestMs;

    CellMembership(CellId cell, CellClock clock, CellPopulation population, int departures, SiteStore store) {
        this.departures = departures;
        this.cell = cell;
        this.clock = clock;
        this.population = population;
        this.store = store;
        store.forEachHistory(cell, history -> members.put(history.member().id(), history.member()));
        newestMs = members.values().stream().mapToLong(CellMember::lastMs).max().orElse(0);
    }

    /** Returns how many members have left since the population was counted. */
    int departures() {
        return departures;
    }

    /** Returns the time of the newest frame that any member has reported. */
    long newestMs() {
        return newestMs;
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
        newestMs = Math.max(newestMs, member.lastMs());
        return member;
    }

    /** Marks a member as gone, and returns what is left to judge of it, or null. */
    @Nullable
    Departure moveAway(String deviceId, @Nullable Frame firstElsewhere) {
        DeviceFrameHistory history = store.history(cell, deviceId);
        if (history != null) {
            members.put(deviceId, history.member().movedAway());
            store.putHistory(cell, history.withMember(history.member().movedAway()));
        }
        depart();
        if (history == null || (history.waiting().isEmpty() && firstElsewhere == null)) {
            return null;
        }
        long untilMs = firstElsewhere == null ? history.member().lastMs() : firstElsewhere.timeMs();
        return new Departure(deviceId, cell.spreadingFactor(), untilMs, firstElsewhere);
    }

    /** Returns a member whether it is present or not; null if it has been deleted. */
    @Nullable
    CellMember former(String deviceId) {
        return members.get(deviceId);
    }

    /** Adds gaps that no frame of this cell ends. */
    void addGaps(String deviceId, GapCounts gaps) {
        store.putHistory(cell, requireNonNull(store.history(cell, deviceId)).withGaps(gaps));
    }

    /** Deletes a member with all its frames, and returns whether there was one. */
    boolean remove(String deviceId) {
        if (members.remove(deviceId) == null) {
            return false;
        }
        store.deleteHistory(cell, deviceId);
        depart();
        return true;
    }

    /** With half of the members gone, the rest may never end the round that would count them. */
    private void depart() {
        if (2 * ++departures >= population.devices()) {
            recount();
        }
    }

    private void recount() {
        population = population.recount(present());
        departures = 0;
    }

    /** Returns the modulation that most members use; null if none has named one. */
    @Nullable
    Modulation usualModulation() {
        Map<Modulation, Integer> users = new LinkedHashMap<>();
        for (CellMember member : members.values()) {
            if (member.modulation() != null && clock.present(member, population.periodMs())) {
                users.merge(member.modulation(), 1, Integer::sum);
            }
        }
        return users.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** Returns a member, or null if there is none or it has gone to another cell. */
    @Nullable
    CellMember member(String deviceId) {
        CellMember member = members.get(deviceId);
        return member == null || member.moved() ? null : member;
    }

    boolean roundEnds() {
        return clock.roundEnds(population.devices());
    }

    void endRound() {
        clock = clock.nextRound(members.values());
        recount();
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
        DeviceFrameHistory history =
                Objects.requireNonNullElseGet(store.history(cell, member.id()), () -> DeviceFrameHistory.of(member));
        List<Frame> frames = new ArrayList<>(history.waiting());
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
        store.putHistory(
                cell, history.withMember(member).plus(judged, frames.subList(count, frames.size()), cell, store));
        return judged;
    }

    /** Returns the members' snapshots, those that have left included or not. */
    List<DeviceSnapshot> snapshots(boolean withFormer) {
        List<CellMember> chosen = withFormer ? List.copyOf(members.values()) : present();
        if (!withFormer && chosen.stream().anyMatch(CellMember::evidence)) {
            chosen = chosen.stream().filter(CellMember::evidence).toList();
        }
        int maxFrames = Math.min(
                DeviceSnapshot.MAX_FRAMES, SNAPSHOT_FRAMES / Math.max(1, Math.min(chosen.size(), SNAPSHOT_DEVICES)));
        return chosen.stream()
                .limit(SNAPSHOT_DEVICES)
                .map(member -> requireNonNull(store.history(cell, member.id()))
                        .snapshot(clock.present(member, population.periodMs()), maxFrames, cell, store))
                .toList();
    }
}
