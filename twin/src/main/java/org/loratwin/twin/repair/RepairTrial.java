package org.loratwin.twin.repair;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.PeriodEstimate;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.kit.RepairRequest;
import org.loratwin.twin.measurement.DeviceLog;
import org.loratwin.twin.measurement.MeasurementGap;
import org.loratwin.twin.measurement.MissingMeasurements;

/**
 * Runs the planner on one device's recorded losses, as if it had the kit. A request and each answer share the fate of
 * the regular frame of their period, so they are lost in the same bursts.
 */
public final class RepairTrial implements DeviceLog {
    private final String deviceId;
    private final Policy policy;
    private final RepairPlanner planner = new RepairPlanner(RepairPlanner.State.EMPTY);
    private final MissingMeasurements missing = new MissingMeasurements(List.of());
    private PeriodEstimate periodEstimate = PeriodEstimate.UNKNOWN;
    private long highest;
    private long lastMs;
    private @Nullable PlannedRequest queued;
    private @Nullable RepairRequest answering;
    private long firstAsked;
    private long nextAnswer;
    private long missed;
    private long beyondLog;
    private long repaired;
    private double regularAirtimeMs;
    private double answerAirtimeMs;
    private double delayMs;

    /** The policy must have acting and repair on. */
    public RepairTrial(String deviceId, Policy policy) {
        this.deviceId = deviceId;
        this.policy = policy;
    }

    /** Takes the device's next frames, which it sent by that plan among that many neighbours. */
    public void add(List<Frame> frames, FramePlan plan, int neighbours) {
        AnswerBudget budget = new AnswerBudget(
                plan, 0, neighbours, policy.downlinkPolicy().repair().airtimePerDay());
        RequestWriter writer = new KitRequestWriter(
                this, RepairTrial::select, Scheme.REPEAT, plan.format().measurementBytes(), KitFormat.CONTROL_PORT);
        double frameMs = plan.airtimeMs(0);
        for (Frame frame : frames) {
            regularAirtimeMs += (double) (frame.missed() + 1) * frameMs;
            if (frame.sessionStart()) {
                answering = null;
            } else {
                periodEstimate = periodEstimate.after(frame.missed() + 1, frame.timeMs() - lastMs);
            }
            lose(frame, budget);
            lastMs = frame.timeMs();
            highest++;
            planner.regularFrame(this, policy.downlinkPolicy().repair(), true);
            answer(budget, true);
            if (queued != null && frame.missed() == 0) {
                answering = RepairRequest.read(queued.payload());
                firstAsked = queued.first();
                nextAnswer = highest + 1;
            }
            queued = planner.take(
                    writer, () -> budget, policy.downlinkPolicy(), deviceId, 0, frame.timeMs(), () -> true);
        }
    }

    private static RepairRequest select(List<MeasurementGap> gaps, int pace, int maxFrameBytes) {
        return new RepairRequest(0, MeasurementGap.offsets(gaps), pace, maxFrameBytes);
    }

    private void lose(Frame frame, AnswerBudget budget) {
        long last = highest + frame.missed();
        missed += frame.missed();
        beyondLog +=
                Math.max(0, frame.missed() - policy.downlinkPolicy().repair().log());
        missing.add(new MeasurementGap(highest + 1, last, last + 1, frame.timeMs(), 0));
        while (answering != null && nextAnswer <= last) {
            highest = nextAnswer;
            answer(budget, false);
        }
        highest = last;
    }

    /** Sends the answers that are due in this period. */
    private void answer(AnswerBudget budget, boolean received) {
        RepairRequest request = answering;
        if (request == null || highest < nextAnswer) {
            return;
        }
        int size = budget.plan().format().measurementBytes();
        BitSet wanted = request.wanted();
        for (int frames = request.pace() == 0 ? 2 : 1; frames > 0 && !wanted.isEmpty(); frames--) {
            int bytes = 0;
            for (int at = wanted.nextSetBit(0), before = -2; at >= 0; before = at, at = wanted.nextSetBit(at)) {
                int longer = bytes + size + (at == before + 1 ? 0 : KitFormat.HEADER_BYTES);
                if (longer > request.maxFrameBytes()) {
                    break;
                }
                bytes = longer;
                wanted.clear(at);
                if (received) {
                    arrive(firstAsked + at);
                }
            }
            answerAirtimeMs += budget.airtimeMs(bytes);
            if (received) {
                planner.answerFrame();
            }
        }
        nextAnswer = highest + Math.max(1, request.pace());
        answering = wanted.isEmpty() ? null : request;
    }

    private void arrive(long number) {
        MeasurementGap gap = missing.remove(number);
        if (gap != null) {
            repaired++;
            delayMs += (double) (lastMs - gap.timeMs(number, periodEstimate.periodMs()));
        }
    }

    public RepairOutcome outcome() {
        RepairStatus status = planner.status(this);
        return new RepairOutcome(
                missed,
                beyondLog,
                repaired,
                status.awaited(),
                status.requests(),
                regularAirtimeMs,
                answerAirtimeMs,
                delayMs);
    }

    @Override
    public long highest() {
        return highest;
    }

    @Override
    public PeriodEstimate periodEstimate() {
        return periodEstimate;
    }

    @Override
    public List<MeasurementGap> missing() {
        return missing.gaps();
    }

    @Override
    public void giveUpBefore(long number) {
        missing.removeBefore(number);
    }
}
