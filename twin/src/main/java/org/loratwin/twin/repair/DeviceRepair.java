package org.loratwin.twin.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.measurement.DatalogMeasurements;
import org.loratwin.twin.measurement.DeviceLog;
import org.loratwin.twin.measurement.MeasurementLog;
import org.loratwin.twin.measurement.SensorClock;
import org.loratwin.twin.warning.Warning;

/** Repair as one device's frames drive it. It exists once the device has shown that it keeps a log. */
public final class DeviceRepair {
    private final RepairPlanner planner;
    private AnswerFilter filter;
    private double repairableShare;

    /**
     * The stored state.
     *
     * @param repairableShare what the regular frames may lose, since repair is expected to bring it back in time
     */
    public record State(RepairPlanner.State planner, AnswerFilter filter, double repairableShare) {
        public static final State EMPTY = new State(RepairPlanner.State.EMPTY, AnswerFilter.EMPTY, 0);
    }

    public DeviceRepair(State state) {
        planner = new RepairPlanner(state.planner());
        filter = state.filter();
        repairableShare = state.repairableShare();
    }

    public State state() {
        return new State(planner.state(), filter, repairableShare);
    }

    public RepairPlanner planner() {
        return planner;
    }

    public double repairableShare() {
        return repairableShare;
    }

    /** Takes the newest frame, and returns it as evidence about the link; null for an answer, which is none. */
    public @Nullable Frame newest(Frame frame, boolean answer, DeviceLog log, Policy policy, boolean realTime) {
        if (answer && frame.redundancy() < 0 && !frame.sessionStart()) {
            planner.answerFrame();
            filter = filter.afterAnswer(frame);
            return null;
        }
        if (frame.redundancy() < 0) {
            filter = frame.sessionStart() ? AnswerFilter.EMPTY : filter;
            return earlier(frame);
        }
        DownlinkPolicy downlinks = policy.downlinkPolicy();
        // This comes first, since a new frame clears why the last one led to no request.
        repairableShare =
                planner.repairableShare(downlinks, policy.frameSettings().maxDelaySeconds());
        planner.regularFrame(
                log,
                downlinks.repair(),
                realTime && downlinks.enabled() && downlinks.repair().enabled());

        long missed = filter.lostRegular(frame, log.highest());
        filter = filter.afterRegular(frame, log.highest());
        return earlier(frame.afterGap(missed, missed > Frame.LONGEST_GAP || (missed > 0 && frame.outage())));
    }

    /** Returns a frame that is not the newest, with the counter that the evidence knows it by. */
    public Frame earlier(Frame frame) {
        return filter.skippedCounters() == 0 ? frame : frame.withCounter(evidenceCounter(frame.counter()));
    }

    public long evidenceCounter(long counter) {
        return counter - filter.skippedCounters();
    }

    /** Returns what keeps a device's log from filling its gaps. */
    public List<Warning> warnings(String deviceId, MeasurementLog measurements) {
        DatalogMeasurements datalog = measurements.datalog();
        DatalogMeasurements.Problem problem = datalog == null ? null : datalog.problem();
        if (problem == null) {
            return List.of();
        }
        String advice = " Set its clock, for example by letting it ask the network for the time.";
        return List.of(
                switch (problem) {
                    case IMPOSSIBLE_TIME ->
                        new Warning(
                                "log-time-impossible",
                                deviceId,
                                "Records from the device's log are dated before 2000 or in the future, so they were not stored."
                                        + advice);
                    case CLOCK_OFF ->
                        new Warning(
                                "log-clock-off",
                                deviceId,
                                "Records from the device's log do not agree with what it sent at those times, so its clock is off by more than "
                                        + SensorClock.REACH_PERIODS + " periods, and they were not stored." + advice);
                    case LOG_EMPTY ->
                        new Warning(
                                "log-empty",
                                deviceId,
                                "The device's log has nothing for a time in which measurements are missing. Either it stores none, or its clock is wrong. Turn its data storage on."
                                        + advice);
                });
    }
}
