package org.loratwin.twin.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.Withdrawal;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.devicecontrol.PeerGaps;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.CellSnapshot;

/** One deployment: its cells, and the silences that tell an outage from bad luck. */
public final class Site {
    /** A clock that stalls must not make a site's state grow. */
    private static final int MAX_DEPARTURES = 256;

    private final String id;
    private final Policies policies;
    private final SiteStore store;
    private final Output output;
    private final SilentSpans silentSpans;
    private final SiteDevices devices;
    private final List<Departure> departures;
    private final Map<Integer, Cell> cells = new TreeMap<>();
    private String name;
    private long deletedSequence;

    /**
     * The stored state of a site, without its cells' members.
     *
     * @param deletedSequence the highest sequence of any deleted cell or device, so that a new one repeats no decision's ID
     */
    public record State(
            String id,
            String name,
            SilentSpans.State silentSpans,
            List<Cell.State> cells,
            long deletedSequence,
            @Nullable PeerGaps peers,
            List<Departure> departures) {
        /** Returns a site that has heard nothing yet. */
        public static State of(String id) {
            return new State(id, id, SilentSpans.State.EMPTY, List.of(), 0, null, List.of());
        }
    }

    /** Where a site's requests and decisions go. None of these may call the site back before it returns. */
    public interface Output {
        /** Asks the twin, which answers with a {@link TwinAnswer}. */
        void ask(DecisionContext decisionContext, CellSnapshot snapshot);

        void decide(Decision decision);

        void decide(DeviceDecision decision);

        void assign(Assignment assignment);

        void withdraw(Withdrawal withdrawal);

        void deleted(CellId cell);
    }

    public Site(State state, Policies policies, SiteStore store, Output output) {
        id = state.id();
        name = state.name();
        deletedSequence = state.deletedSequence();
        this.policies = policies;
        this.store = store;
        this.output = output;
        silentSpans = new SilentSpans(state.silentSpans());
        devices = new SiteDevices(this, Objects.requireNonNullElse(state.peers(), PeerGaps.NONE), store);
        departures = new ArrayList<>(state.departures());
        state.cells().forEach(cell -> cells.put(cell.spreadingFactor(), new Cell(this, cell, store)));
    }

    public State state() {
        return new State(
                id,
                name,
                silentSpans.state(),
                cells.values().stream().map(Cell::state).toList(),
                deletedSequence,
                devices.peers(),
                List.copyOf(departures));
    }

    /** Returns the cells, by spreading factor. */
    public List<Cell> cells() {
        return List.copyOf(cells.values());
    }

    /** Returns whether some cell waits for the twin. */
    public boolean waiting() {
        return cells.values().stream().anyMatch(Cell::waiting);
    }

    /**
     * Takes a report. While the consumer works off a {@code backlog}, partitions advance unevenly and active devices can
     * look silent, so no member expires on such a report.
     */
    public void accept(DeviceReport report, boolean backlog) {
        name = report.device().siteName();
        double shortestMs = shortestOutageMs();
        report.frames().forEach(frame -> silentSpans.hear(frame.timeMs(), shortestMs));
        Cell cell = cells.computeIfAbsent(
                report.cell().spreadingFactor(),
                spreadingFactor -> new Cell(this, Cell.State.of(spreadingFactor, deletedSequence), store));
        if (report.frames().isEmpty()) {
            Frame firstElsewhere = report.firstElsewhere();
            if (firstElsewhere != null) {
                silentSpans.hear(firstElsewhere.timeMs(), shortestMs);
            }
            Departure departure = cell.leave(report);
            if (departure != null) {
                departures.add(departure);
            }
        } else {
            cell.accept(report, backlog);
        }
        if (!departures.isEmpty()) {
            // A small cell's clock may be that of the very device that has moved.
            judgeDepartures(Collections.max(cells.values(), Comparator.comparingInt(Cell::devices))
                    .clockMs());
        }
    }

    private void judgeDepartures(long heardUpToMs) {
        for (Departure departure : List.copyOf(departures)) {
            if (departure.untilMs() <= heardUpToMs || departures.size() > MAX_DEPARTURES) {
                departures.remove(departure);
                inCell(new CellId(id, departure.spreadingFactor()), cell -> cell.judge(departure));
            }
        }
    }

    public void hear(Decision decision) {
        inCell(decision.cell(), cell -> cell.hear(decision));
    }

    public void hear(TwinAnswer answer) {
        inCell(answer.cell(), cell -> cell.hear(answer));
    }

    public void pin(DevicePin pin) {
        if (pin.redundancy() != null && pin.redundancy() < 0) {
            throw new BadInputException("a device cannot be pinned to r = " + pin.redundancy());
        }
        cells.values().forEach(cell -> cell.pin(pin));
    }

    public void pin(Pin pin) {
        inCell(pin.cell(), cell -> cell.pin(pin));
    }

    /** Deletes all that is kept of a device, and the cells that it leaves empty. */
    public void remove(String deviceId) {
        deletedSequence = Math.max(deletedSequence, devices.remove(deviceId));
        for (Cell cell : cells()) {
            if (cell.remove(deviceId)) {
                cells.remove(cell.id().spreadingFactor());
                deletedSequence = Math.max(deletedSequence, cell.sequence());
                output.deleted(cell.id());
            }
        }
    }

    /** Lets the service's own time pass, and returns whether that changed the site's state. */
    public boolean tick(long elapsedMs) {
        boolean changed = false;
        for (Cell cell : cells.values()) {
            changed |= cell.tick(elapsedMs);
        }
        return changed;
    }

    /** Judges what is left of a recording, once all its devices have been flushed. */
    public void endRecording() {
        judgeDepartures(Long.MAX_VALUE);
        cells.values().forEach(Cell::endRecording);
    }

    /** Asks for fresh estimates of each cell that has frames which the twin has not seen. */
    public void review() {
        cells.values().forEach(Cell::review);
    }

    private void inCell(CellId cellId, Consumer<Cell> action) {
        Cell cell = cells.get(cellId.spreadingFactor());
        if (cell != null) {
            action.accept(cell);
        }
    }

    boolean outageBefore(Frame frame, double periodMs) {
        return silentSpans.outageBefore(frame, periodMs, shortestOutageMs());
    }

    private double shortestOutageMs() {
        double framesPerMs = 0;
        for (Cell cell : cells.values()) {
            framesPerMs += cell.framesPerMs();
        }
        return SilentSpans.shortestOutageMs(framesPerMs);
    }

    long settledClockMs() {
        return cells.values().stream().mapToLong(Cell::settledClockMs).max().orElse(0);
    }

    SiteDevices devices() {
        return devices;
    }

    long deletedSequence() {
        return deletedSequence;
    }

    String id() {
        return id;
    }

    String name() {
        return name;
    }

    Policy policy() {
        return policies.of(id, name);
    }

    Output output() {
        return output;
    }
}
