package org.loratwin.twin.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.devicecontrol.Setting;
import org.loratwin.twin.forecast.LinkForecast;
import org.loratwin.twin.frame.BlindTime;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameTracker;
import org.loratwin.twin.frame.PeriodEstimate;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.history.ReceptionHistory;
import org.loratwin.twin.measurement.DeviceLog;
import org.loratwin.twin.measurement.KitMeasurements;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.MeasurementLog;
import org.loratwin.twin.measurement.Payload;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.measurement.PayloadShape;
import org.loratwin.twin.repair.DeviceRepair;
import org.loratwin.twin.warning.DeviceChecks;
import org.loratwin.twin.warning.Warning;

/** One device: its frame tracker, its measurements, the frames that it has yet to report, and the r that is wanted of it. */
public final class TrackedDevice {
    private static final int MAX_SESSION_STARTS = 8;

    private final FrameTracker frameTracker;
    private final MeasurementLog measurements;
    private final ReportBuffer unreported;
    private final FrameStrip strip;
    private final ReceptionHistory history;
    private final DeviceChecks checks;
    private final DeliveryTracker delivery;
    private final DeviceDownlinks downlinks;
    private @Nullable PayloadShape shape;
    private LastHeard lastHeard;
    private List<Long> sessionStartsMs;

    private @Nullable DeviceEstimate estimate;
    private LinkForecast forecast;

    /** The stored state of a device. Its size has a fixed bound. */
    public record State(
            LastHeard lastHeard,
            FrameTracker.State frameTracker,
            MeasurementLog.State measurements,
            List<Frame> unreported,
            String strip,
            ReceptionHistory.@Nullable State history,
            List<Long> sessionStartsMs,
            @Nullable RollOut rollOut,
            @Nullable DeviceEstimate estimate,
            @Nullable LinkForecast forecast,
            DeviceChecks.@Nullable State checks,
            @Nullable PayloadShape shape,
            DeviceRepair.@Nullable State repair,
            DeliveryTracker.@Nullable State delivery) {
        /** Returns a device that has sent nothing yet. */
        public static State of(Device device) {
            return new State(
                    new LastHeard(device, Reception.UNKNOWN, 0, null, false, false),
                    FrameTracker.State.EMPTY,
                    MeasurementLog.State.EMPTY,
                    List.of(),
                    "",
                    null,
                    List.of(),
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null);
        }
    }

    /** Where a device's findings go. */
    public interface Output {
        void measurement(Device device, Measurement measurement);

        void report(DeviceReport report);

        /** Hears of a frame that was counted, but whose measurements could not be read. */
        void misfit(Uplink uplink, String reason);
    }

    public TrackedDevice(State state) {
        lastHeard = state.lastHeard();
        frameTracker = new FrameTracker(state.frameTracker());
        measurements = new MeasurementLog(state.measurements());
        unreported = new ReportBuffer(state.unreported());
        strip = new FrameStrip(state.strip());
        history = new ReceptionHistory(state.history());
        checks = new DeviceChecks(state.checks());
        shape = state.shape();
        sessionStartsMs = state.sessionStartsMs();
        delivery = new DeliveryTracker(state.delivery());
        downlinks = new DeviceDownlinks(state.rollOut(), state.repair(), delivery);
        estimate = state.estimate();
        forecast = Objects.requireNonNullElse(state.forecast(), LinkForecast.EMPTY);
    }

    public State state() {
        DeviceRepair repair = downlinks.repair();
        return new State(
                lastHeard,
                frameTracker.state(),
                measurements.state(),
                unreported.list(),
                strip.toString(),
                history.state(),
                sessionStartsMs,
                downlinks.rollOut(),
                estimate,
                forecast,
                checks.state(),
                shape,
                repair == null ? null : repair.state(),
                delivery.state());
    }

    public DeviceStatus status() {
        return status(state());
    }

    /** Returns the status, which shares its larger parts with the {@link #state} that was just taken. */
    public DeviceStatus status(State state) {
        DeviceRepair repair = downlinks.repair();
        DeviceLog log = measurements.deviceLog();
        List<Warning> warnings = new ArrayList<>(delivery.warnings(device().id(), checks.warnings(device().id())));
        warnings.addAll(
                repair == null ? List.of() : repair.warnings(lastHeard.device().id(), measurements));
        return new DeviceStatus(
                lastHeard.device(),
                lastHeard.cell().spreadingFactor(),
                lastHeard.redundancy(),
                frameTracker.counts(),
                measurements.counts().withMoreLost(checks.displacedMeasurements()),
                frameTracker.lastMs(),
                frameTracker.lastCounter(),
                periodEstimate().periodMs(),
                lastHeard.reception(),
                state.strip(),
                sessionStartsMs,
                state.measurements().recent(),
                downlinks.rollOut(),
                estimate,
                state.history(),
                lastHeard.realTime(),
                forecast.plus(state.unreported()),
                periodEstimate().usualPauseMs(),
                checks.countable(),
                warnings,
                repair == null || log == null ? null : repair.planner().status(log),
                state.delivery());
    }

    /** Returns whether its counters can show its loss. If not, nothing may be decided from them. */
    public boolean countable() {
        return checks.countable();
    }

    /** Returns whether empty frames show that its payload does not fit, so that its r must fall at once. */
    public boolean payloadTooLong() {
        return checks.payloadTooLong();
    }

    /** Returns what is known of a kit device's measurements; null with another layout, or before its first frame. */
    public @Nullable KitMeasurements kit() {
        return measurements.kit();
    }

    /** Answers to repair requests use up counters between the regular frames, so a log's period is the better one. */
    private PeriodEstimate periodEstimate() {
        DeviceLog log = measurements.deviceLog();
        return log != null && log.periodEstimate().known() ? log.periodEstimate() : frameTracker.periodEstimate();
    }

    public DeliveryTracker delivery() {
        return delivery;
    }

    public Device device() {
        return lastHeard.device();
    }

    public boolean realTime() {
        return lastHeard.realTime();
    }

    /** Counts an uplink; {@code realTime} is false for one from a recording. */
    public void accept(Uplink uplink, boolean realTime, Policy policy, Output out) {
        accept(uplink, realTime, BlindTime.NONE, policy, out);
    }

    /** Counts an uplink from a source that may have been blind since the last one. */
    public void accept(Uplink uplink, boolean realTime, BlindTime blind, Policy policy, Output out) {
        frameTracker.count(uplink, blind, (dated, counted) -> take(dated, counted, realTime, policy, out));
    }

    private void take(Uplink uplink, CountedFrame countedFrame, boolean realTime, Policy policy, Output out) {
        history.add(countedFrame, uplink, realTime);
        if (!countedFrame.received()) {
            if (countedFrame.kind() == CountedFrame.Kind.DUPLICATE) {
                checks.duplicate(uplink, countedFrame);
                DeviceRepair repair = downlinks.repair();
                unreported.addReceptions(
                        repair == null ? countedFrame.counter() : repair.evidenceCounter(countedFrame.counter()),
                        uplink.reception().heardBy());
            }
            return;
        }
        FrameSettings settings = policy.frameSettings();
        forecast = forecast.withNewPerFrame(settings.layout().newPerFrame());
        boolean fitted = !checks.payloadTooLong();
        Payload read = Payload.read(uplink, settings.layout(), settings.declaredRedundancy());
        boolean oversized = !countedFrame.late() && check(uplink, countedFrame, read, settings, realTime);
        // A long payload on another port is still handed on whole, but says nothing about r.
        Payload taken = takeMeasurements(
                countedFrame,
                uplink,
                oversized && !read.whole() ? Payload.NO_MEASUREMENT : read,
                settings.layout(),
                out);
        Payload payload = oversized ? Payload.NO_MEASUREMENT : taken;
        if (countedFrame.kind() == CountedFrame.Kind.EARLIER_SESSION) {
            return;
        }
        Frame frame = Frame.of(countedFrame, uplink, payload.redundancy(), measurements.codedLost(payload));
        DeviceLog log = measurements.deviceLog();
        boolean answer = log != null && !payload.measures() && settings.layout().answersRepair(uplink);
        if (countedFrame.kind() == CountedFrame.Kind.LATE) {
            if (!answer) {
                unreported.mend(log == null ? frame : downlinks.startRepair().earlier(frame));
            }
            return;
        }
        boolean newToCell = follow(uplink, frame, payload, realTime, out);
        if (frame.sessionStart()) {
            sessionStartsMs = Stream.concat(
                            sessionStartsMs.stream().skip(sessionStartsMs.size() / MAX_SESSION_STARTS),
                            Stream.of(frame.timeMs()))
                    .toList();
        }
        if (payload.measures()) {
            downlinks.seeing(
                    new Setting(measurements.scheme(), payload.redundancy()),
                    frame.sessionStart(),
                    policy.downlinkPolicy());
        }
        // The cell that it has left takes the gap before a change of spreading factor.
        Frame here = newToCell ? frame.afterGap(0, false) : frame;
        Frame evidence = log == null ? here : downlinks.newest(here, answer, log, policy, realTime);
        if (evidence != null) {
            unreported.add(evidence);
        }
        boolean urgent = newToCell || (fitted && checks.payloadTooLong());
        report(
                urgent
                        ? unreported.takeAll()
                        : unreported.takeDue(() -> ReportBuffer.oftenDuplicated(frameTracker.counts())),
                out);
    }

    /** Checks the newest frame, and returns whether it is far longer than the regular ones. */
    private boolean check(
            Uplink uplink, CountedFrame counted, Payload payload, FrameSettings settings, boolean realTime) {
        PayloadShape shown = payload.shape(uplink.payload(), settings.layout());
        shape = shown == null ? shape : shown;
        DeviceChecks.Context context = new DeviceChecks.Context(
                counted,
                payload.redundancy(),
                periodEstimate().periodMs(),
                !uplink.device().siteId().equals(lastHeard.device().siteId()));
        boolean regular = checks.frame(uplink, context, settings.asSent(shape));
        if (realTime) {
            checks.expire(uplink.timeMs());
        }
        if (checks.payloadTooLong()) {
            history.notePayloadTooLong();
        }
        if (!checks.countable()) {
            downlinks.withdraw();
        }
        return payload.measures() && !regular;
    }

    private Payload takeMeasurements(
            CountedFrame countedFrame, Uplink uplink, Payload read, PayloadLayout layout, Output out) {
        List<Measurement> found = new ArrayList<>(1);
        Payload payload = measurements.add(countedFrame, uplink, read, layout, found::add);
        if (payload.misfit() != null) {
            out.misfit(uplink, payload.misfit());
        }
        DeviceLog log = measurements.deviceLog();
        if (countedFrame.kind() != CountedFrame.Kind.EARLIER_SESSION) {
            strip.add(
                    countedFrame,
                    frameTracker.lastCounter() - countedFrame.counter(),
                    payload.measures(),
                    log != null ? 0 : Math.max(0, payload.redundancy()) / layout.newPerFrame());
        }
        for (Measurement measurement : found) {
            out.measurement(uplink.device(), measurement);
            if (log != null && measurement.recovered()) {
                strip.recover(log.highest() - measurement.number());
            }
        }
        return payload;
    }

    /** Takes over what a new frame says of the device, and returns whether it is the first in its cell. */
    private boolean follow(Uplink uplink, Frame frame, Payload payload, boolean realTime, Output out) {
        LastHeard next = lastHeard.after(uplink, payload, realTime, checks.slowestIfHopping());
        boolean first = sessionStartsMs.isEmpty();
        boolean moved = !first && !next.cell().equals(lastHeard.cell());
        if (moved || realTime != lastHeard.realTime()) {
            flush(out);
        }
        if (moved) {
            out.report(newReport(List.of(), frame.missed() > 0 ? frame : null));
            forecast = frame.missed() > 0 ? forecast.plus(List.of(frame)) : forecast;
            downlinks.withdraw();
        }
        lastHeard = next;
        return first || moved;
    }

    /** Reports all frames that are still held, as at the end of a recording. */
    public void flush(Output out) {
        report(unreported.takeAll(), out);
    }

    private void report(List<Frame> frames, Output out) {
        if (!frames.isEmpty()) {
            forecast = forecast.plus(frames);
            out.report(newReport(frames, null));
        }
    }

    private DeviceReport newReport(List<Frame> frames, @Nullable Frame firstElsewhere) {
        Assignment held = downlinks.held();
        DeviceRepair repair = downlinks.repair();
        return new DeviceReport(
                lastHeard.device(),
                lastHeard.reception().modulation(),
                lastHeard.reception().region(),
                periodEstimate().periodMs(),
                lastHeard.redundancy(),
                frames,
                held == null ? null : held.decisionId(),
                lastHeard.realTime(),
                held == null ? -1 : held.redundancy(),
                checks.countable() && checks.slowestIfHopping() == null,
                shape,
                repair == null ? 0 : repair.repairableShare(),
                checks.countable(),
                checks.payloadTooLong(),
                firstElsewhere);
    }

    public void note(DeviceEstimate newer) {
        estimate = newer;
    }

    public void assign(Assignment assignment) {
        if (assignment.cell().equals(lastHeard.cell()) && checks.countable()) {
            downlinks.assign(assignment, new Setting(measurements.scheme(), lastHeard.redundancy()));
        }
    }

    public void withdraw(Withdrawal withdrawal) {
        Assignment held = downlinks.held();
        if (held != null && held.cell().equals(withdrawal.cell())) {
            downlinks.withdraw();
        }
    }

    /**
     * Returns the downlink to send now, and notes it as sent; or null if none is due.
     *
     * @param rateLimit asked last: whether the network may be given one more downlink now
     */
    public @Nullable Downlink takeDownlink(Policy policy, long nowMs, BooleanSupplier rateLimit) {
        DownlinkPolicy downlinkPolicy = policy.downlinkPolicy();
        String replyTo = lastHeard.replyTo();
        boolean fresh = lastHeard.realTime()
                && nowMs - frameTracker.lastMs() <= downlinkPolicy.maxAge().toMillis();
        // To a device of another make, a command may mean anything.
        if (!downlinkPolicy.enabled() || !fresh || !lastHeard.fitsLayout() || replyTo == null) {
            return null;
        }
        int neighbours = estimate == null ? 0 : Math.max(0, estimate.cellDevices() - 1);
        return downlinks.take(
                new DeviceDownlinks.Sender(
                        lastHeard,
                        measurements,
                        neighbours,
                        frameTracker.periodEstimate().periodMs()),
                replyTo,
                policy,
                nowMs,
                rateLimit);
    }
}
