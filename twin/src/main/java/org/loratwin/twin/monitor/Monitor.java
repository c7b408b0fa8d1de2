package org.loratwin.twin.monitor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.device.Withdrawal;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.CodedLossCounts;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.site.Cell;
import org.loratwin.twin.site.Site;
import org.loratwin.twin.site.SiteStore;
import org.loratwin.twin.site.TwinResult;

/**
 * The devices, sites and controllers that the topologies run, wired together in one thread. For a recording it gives
 * the same counts and decisions as they do.
 */
public final class Monitor {
    private final Policies policies;
    private final @Nullable Predictor predictor;
    private final Listener listener;
    private final Wiring wiring = new Wiring();
    private final SiteStore store = new InMemorySiteStore();
    private final Map<String, TrackedDevice> devices = new HashMap<>();
    private final Map<String, Site> sites = new TreeMap<>();
    private final CodedLossCounts codedLosses = new CodedLossCounts();
    private final Map<String, Frame> gapsOfMoves = new HashMap<>();
    private final Queue<Runnable> answers = new ArrayDeque<>();
    private final List<Decision> decisions = new ArrayList<>();
    private final List<DeviceDecision> deviceDecisions = new ArrayList<>();

    private Consumer<DeviceReport> toSite = wiring::deliver;

    /** Hears what the monitor finds, as it happens. */
    public interface Listener {
        Listener NONE = new Listener() {};

        default void measurement(Device device, Measurement measurement) {}

        /** Hears of a frame that was counted, but whose payload does not fit the layout. */
        default void misfit(Uplink uplink, String reason) {}

        /** Hears of a report. In {@code frames}, the first after a move to another cell has the gap before it. */
        default void report(DeviceReport report, List<Frame> frames) {}

        default void decision(Decision decision) {}

        default void deviceDecision(DeviceDecision decision) {}

        default void downlink(Downlink downlink) {}
    }

    /** Starts a monitor. With no predictor it only counts, and decides nothing. */
    public Monitor(Policies policies, @Nullable Predictor predictor, Listener listener) {
        this.policies = policies;
        this.predictor = predictor;
        this.listener = listener;
    }

    /**
     * Returns a monitor that has counted a whole recording, and decided nothing. Nothing then flows back from sites to
     * devices, so the sites work on a second core. The listener hears of reports there.
     */
    public static Monitor count(Iterator<Uplink> uplinks, Policy policy, Listener listener) {
        // Under the scope of cells, the devices' controllers do not look for settings that nobody would hear of.
        Policy counting = policy.withScope(Scope.CELL).withDownlinkPolicy(DownlinkPolicy.OFF);
        Monitor monitor = new Monitor((id, name) -> counting, null, listener);
        BatchWorker<DeviceReport> sites = new BatchWorker<>(monitor.toSite);
        monitor.toSite = sites;
        uplinks.forEachRemaining(monitor::accept);
        sites.finish();
        monitor.toSite = monitor.wiring::deliver;
        monitor.endRecording();
        return monitor;
    }

    /** Takes the next uplink of a recording, in time order. Call {@link #endRecording} after the last. */
    public void accept(Uplink uplink) {
        count(uplink, false);
    }

    /** Takes an uplink as if it had just arrived, so that decisions are acted on where the policy says so. */
    public void acceptRealTime(Uplink uplink) {
        Downlink downlink = count(uplink, true).takeDownlink(policy(uplink.device()), uplink.timeMs(), () -> true);
        if (downlink != null) {
            listener.downlink(downlink);
        }
    }

    private TrackedDevice count(Uplink uplink, boolean realTime) {
        TrackedDevice device = devices.computeIfAbsent(
                uplink.device().id(), id -> new TrackedDevice(TrackedDevice.State.of(uplink.device())));
        device.accept(uplink, realTime, policy(uplink.device()), wiring);
        return device;
    }

    private Policy policy(Device device) {
        return policies.of(device.siteId(), device.siteName());
    }

    /** Counts the frames that devices and cells still hold back. */
    public void endRecording() {
        new TreeMap<>(devices).values().forEach(device -> device.flush(wiring));
        sites.values().forEach(Site::endRecording);
        answer();
    }

    public void pin(DevicePin pin) {
        site(pin.siteId()).pin(pin);
    }

    public void pin(Pin pin) {
        site(pin.cell().siteId()).pin(pin);
        answer();
    }

    /** Returns the totals, with the number of events that never got here. */
    public Totals totals(long rejected) {
        return Totals.of(
                devices.size(),
                devices.values().stream()
                        .map(device -> device.status().counts())
                        .reduce(FrameCounts.NONE, FrameCounts::plus),
                rejected);
    }

    public CodedLossCounts codedLosses() {
        return codedLosses;
    }

    /** Returns the devices in the order of their IDs. */
    public List<DeviceStatus> devices() {
        return new TreeMap<>(devices)
                .values().stream().map(TrackedDevice::status).toList();
    }

    /** Returns the cells by site and spreading factor. */
    public List<Cell> cells() {
        return sites.values().stream().flatMap(site -> site.cells().stream()).toList();
    }

    public List<Decision> decisions() {
        return List.copyOf(decisions);
    }

    /** Returns the devices' decisions, oldest first. */
    public List<DeviceDecision> deviceDecisions() {
        return deviceDecisions.stream().sorted(DeviceDecision.OLDEST_FIRST).toList();
    }

    private Site site(String id) {
        return sites.computeIfAbsent(id, unused -> new Site(Site.State.of(id), policies, store, wiring));
    }

    private void answer() {
        while (!answers.isEmpty()) {
            answers.remove().run();
        }
    }

    private final class Wiring implements TrackedDevice.Output, Site.Output {
        @Override
        public void measurement(Device device, Measurement measurement) {
            listener.measurement(device, measurement);
        }

        @Override
        public void misfit(Uplink uplink, String reason) {
            listener.misfit(uplink, reason);
        }

        @Override
        public void report(DeviceReport report) {
            toSite.accept(report);
        }

        private void deliver(DeviceReport report) {
            List<Frame> frames = withGapOfMove(report);
            codedLosses.add(report.device().id(), frames);
            listener.report(report, frames);
            site(report.device().siteId()).accept(report, false);
            answer();
        }

        /** A gap before a change of spreading factor goes to the cell that was left, but the device's own series needs it. */
        private List<Frame> withGapOfMove(DeviceReport report) {
            if (report.firstElsewhere() != null) {
                gapsOfMoves.put(report.device().id(), report.firstElsewhere());
            }
            Frame gap = report.frames().isEmpty()
                    ? null
                    : gapsOfMoves.remove(report.device().id());
            if (gap == null) {
                return report.frames();
            }
            List<Frame> frames = new ArrayList<>(report.frames());
            frames.set(0, frames.get(0).afterGap(gap.missed(), gap.outage()));
            return frames;
        }

        @Override
        public void ask(DecisionContext decisionContext, CellSnapshot snapshot) {
            // Left unanswered, a cell asks no more and decides nothing.
            if (predictor != null) {
                TwinResult result = TwinResult.of(decisionContext, snapshot, predictor);
                answers.add(() -> deliver(result));
            }
        }

        private void deliver(TwinResult result) {
            result.estimates()
                    .forEach(estimate ->
                            requireNonNull(devices.get(estimate.deviceId())).note(estimate));
            site(result.answer().cell().siteId()).hear(result.answer());
        }

        @Override
        public void withdraw(Withdrawal withdrawal) {
            requireNonNull(devices.get(withdrawal.deviceId())).withdraw(withdrawal);
        }

        @Override
        public void deleted(CellId cell) {
            // Nothing outside the site holds a cell here.
        }

        @Override
        public void decide(Decision decision) {
            if (predictor != null) {
                decisions.add(decision);
                listener.decision(decision);
            }
        }

        @Override
        public void decide(DeviceDecision decision) {
            if (predictor != null) {
                deviceDecisions.add(decision);
                listener.deviceDecision(decision);
            }
        }

        @Override
        public void assign(Assignment assignment) {
            requireNonNull(devices.get(assignment.deviceId())).assign(assignment);
        }
    }
}
