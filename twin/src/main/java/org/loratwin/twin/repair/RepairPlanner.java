package org.loratwin.twin.repair;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.measurement.DeviceLog;
import org.loratwin.twin.measurement.MeasurementGap;

/**
 * Decides when one device is asked for its missing measurements. All its waits are counted in the device's regular
 * frames, so they stop while the device is not heard.
 */
public final class RepairPlanner {
    /** A downlink waits for the next uplink, the answer starts after the one after that, and either may be lost. */
    private static final int ROUND_TRIP_FRAMES = 6;

    /** With a tenth lost in each direction, three requests in a row go unanswered by chance once in 150 times. */
    private static final int SILENT_REQUESTS = 3;

    /** Each further silence lengthens the wait by half. Doubling would starve a link that loses over half of its frames. */
    private static final double BACK_OFF = 1.5;

    /** In even spacings of requests: about ten days with the default budget. */
    private static final int LONGEST_BACK_OFF = 32;

    /** The same for a device that has answered before, whose silence is more likely its link's fault. */
    private static final int LONGEST_BACK_OFF_IF_KNOWN = 2;

    /** So many missing measurements are worth a downlink of their own. */
    private static final int WORTH_A_REQUEST = 32;

    /** After a shared outage, the first requests are spread over at most this many frames. */
    private static final int LONGEST_TURN = 64;

    /** A request names up to 315 numbers of scattered losses, and at more than this it takes many to bring them all. */
    private static final double MOST_REPAIRABLE = 0.3;

    private static final long DAY_MS = 86_400_000;

    private RepairStatus.Phase phase;
    private @Nullable OpenRequest open;
    private long frames;
    private long dueFrame;
    private long requestFrame;
    private long requests;
    private int unanswered;
    private int fruitless;
    private double perPeriod;
    private List<Long> sentMs;

    /**
     * A request whose answer may still come.
     *
     * @param missing how many of its measurements were missing when it went out
     * @param heardFrame the frame at which it went out, or at which a part of its answer last came
     */
    public record OpenRequest(long last, long missing, int answerPeriods, long heardFrame, boolean answered) {}

    /**
     * The stored state of a planner.
     *
     * @param frames the device's regular frames, by which the other frames here are numbered
     * @param dueFrame no request goes out before this; 0 until the device has been given its turn
     * @param fruitless the latest requests in a row that were answered, but brought nothing that was missing
     * @param perPeriod what the latest request's pace brings back per period
     * @param sentMs when the requests of the last 24 hours were sent
     */
    public record State(
            RepairStatus.Phase phase,
            @Nullable OpenRequest open,
            long frames,
            long dueFrame,
            long requestFrame,
            long requests,
            int unanswered,
            int fruitless,
            double perPeriod,
            List<Long> sentMs) {
        public static final State EMPTY = new State(RepairStatus.Phase.OFF, null, 0, 0, 0, 0, 0, 0, 0, List.of());
    }

    public RepairPlanner(State state) {
        phase = state.phase();
        open = state.open();
        frames = state.frames();
        dueFrame = state.dueFrame();
        requestFrame = state.requestFrame();
        requests = state.requests();
        unanswered = state.unanswered();
        fruitless = state.fruitless();
        perPeriod = state.perPeriod();
        sentMs = state.sentMs();
    }

    public State state() {
        return new State(
                phase, open, frames, dueFrame, requestFrame, requests, unanswered, fruitless, perPeriod, sentMs);
    }

    public RepairStatus status(DeviceLog log) {
        boolean silent = unanswered >= SILENT_REQUESTS && phase != RepairStatus.Phase.OFF;
        return new RepairStatus(
                silent ? RepairStatus.Phase.NOT_ANSWERING : phase,
                phase == RepairStatus.Phase.OFF ? 0 : count(log.missing(), Long.MAX_VALUE),
                requests,
                unanswered);
    }

    /** Returns how many requests went out in the last 24 hours. */
    public int sentInLastDay(long nowMs) {
        int sent = 0;
        for (long timeMs : sentMs) {
            sent += nowMs - timeMs < DAY_MS ? 1 : 0;
        }
        return sent;
    }

    /** Returns the share of measurements that the regular frames may lose, since repair brings it in time unless it has failed to. */
    public double repairableShare(DownlinkPolicy policy, double maxDelaySeconds) {
        // A loss just after a request waits for the next one, and for a second if that or its answer is lost.
        boolean inTime = maxDelaySeconds >= 2 * AnswerBudget.DAY_SECONDS / ownBudget(policy);
        boolean works = phase != RepairStatus.Phase.OFF
                && phase != RepairStatus.Phase.NO_AIRTIME
                && unanswered < SILENT_REQUESTS
                && fruitless == 0;
        // Half of what it can bring is kept for outages and for asking again.
        return !inTime || !works ? 0 : requests == 0 ? MOST_REPAIRABLE : Math.min(MOST_REPAIRABLE, perPeriod / 2);
    }

    /** Notes a regular frame; {@code active} is false if no request may follow from it. */
    public void regularFrame(DeviceLog log, RepairPolicy policy, boolean active) {
        frames++;
        log.giveUpBefore(log.highest() - policy.log() + 1);
        if (!active) {
            phase = RepairStatus.Phase.OFF;
            return;
        }
        List<MeasurementGap> missing = log.missing();
        OpenRequest request = open;
        if (request != null) {
            long left = count(missing, request.last());
            // Two answers' time of silence allows for one that is lost.
            if (left == 0
                    || frames - request.heardFrame()
                            > ROUND_TRIP_FRAMES + (request.answered() ? 2L * request.answerPeriods() : 0)) {
                close(request, left, log);
            }
        }
        if (open != null) {
            phase = RepairStatus.Phase.ASKED;
        } else if (missing.isEmpty()) {
            phase = RepairStatus.Phase.COMPLETE;
            dueFrame = dueFrame <= frames ? 0 : dueFrame;
        } else {
            phase = RepairStatus.Phase.WAITING;
        }
    }

    /** Notes a frame that answers a request, asked for or not. */
    public void answerFrame() {
        unanswered = 0;
        OpenRequest request = open;
        if (request != null) {
            open = new OpenRequest(request.last(), request.missing(), request.answerPeriods(), frames, true);
            dueFrame = Math.max(dueFrame, frames + request.answerPeriods());
        }
    }

    private void close(OpenRequest request, long left, DeviceLog log) {
        open = null;
        unanswered += request.answered() || left == 0 ? 0 : 1;
        fruitless = left < request.missing() ? 0 : fruitless + (request.answered() ? 1 : 0);
        if (fruitless == SILENT_REQUESTS) {
            // The log does not have them, and asking again would keep the later gaps waiting.
            log.giveUpBefore(request.last() + 1);
            fruitless = 0;
        }
    }

    /**
     * Returns the request to send now, and notes it as sent; or null if none is due.
     *
     * @param deviceId by which devices take turns
     * @param otherDownlinks those that have set the device's r in the last 24 hours
     * @param rateLimit asked last: whether the network may be given one more downlink now
     */
    public @Nullable PlannedRequest take(
            RequestWriter writer,
            Supplier<AnswerBudget> airtime,
            DownlinkPolicy policy,
            String deviceId,
            int otherDownlinks,
            long nowMs,
            BooleanSupplier rateLimit) {
        DeviceLog log = writer.log();
        if (phase != RepairStatus.Phase.WAITING
                || frames < dueFrame
                || !log.periodEstimate().known()) {
            return null;
        }
        List<MeasurementGap> missing = log.missing();
        long settled = log.highest() - writer.unsettled();
        long count = count(missing, settled);
        if (count == 0) {
            return null;
        }
        int sent = sentInLastDay(nowMs);
        if (sent >= ownBudget(policy) || sent + otherDownlinks >= policy.dailyBudget()) {
            phase = RepairStatus.Phase.BUDGET_SPENT;
            return null;
        }
        double evenSpacing = (double) DAY_MS / log.periodEstimate().periodMs() / ownBudget(policy);
        long periodsLeft = missing.get(0).first() + policy.repair().log() - log.highest();
        boolean urgent = count >= WORTH_A_REQUEST || periodsLeft < 2 * evenSpacing;
        if (requests > 0 && frames - requestFrame < spacing(evenSpacing, (double) sent / ownBudget(policy), urgent)) {
            return null;
        }
        List<MeasurementGap> gaps = upTo(missing, settled);
        PlannedRequest request = writer.write(gaps, airtime.get(), periodsLeft, evenSpacing);
        if (request == null) {
            phase = RepairStatus.Phase.NO_AIRTIME;
            return null;
        }
        if (dueFrame == 0) {
            dueFrame = frames
                    + Math.floorMod(new SplittableRandom(deviceId.hashCode()).nextInt(), (int)
                            Math.max(1, Math.min(Math.min(request.restPeriods(), LONGEST_TURN), periodsLeft / 4)));
        }
        if (frames < dueFrame || !rateLimit.getAsBoolean()) {
            return null;
        }
        open = new OpenRequest(request.last(), count(gaps, request.last()), request.answerPeriods(), frames, false);
        phase = RepairStatus.Phase.ASKED;
        requestFrame = frames;
        dueFrame = frames + request.restPeriods();
        perPeriod = request.perPeriod();
        requests++;
        sentMs = Stream.concat(sentMs.stream().filter(timeMs -> nowMs - timeMs < DAY_MS), Stream.of(nowMs))
                .toList();
        return request;
    }

    /** Returns the frames between two requests. The more of the day's budget is spent, the more gaps share the next. */
    private double spacing(double evenSpacing, double spentShare, boolean urgent) {
        if (unanswered >= SILENT_REQUESTS) {
            return Math.max(evenSpacing, ROUND_TRIP_FRAMES)
                    * Math.min(
                            Math.pow(BACK_OFF, unanswered - SILENT_REQUESTS + 1),
                            requests > unanswered ? LONGEST_BACK_OFF_IF_KNOWN : LONGEST_BACK_OFF);
        }
        return urgent ? 0 : evenSpacing * Math.min(1, 1.5 * spentShare);
    }

    /** One downlink a day is left for an r that must change at once, unless the budget is very small. */
    private static int ownBudget(DownlinkPolicy policy) {
        return policy.dailyBudget() > 2 ? policy.dailyBudget() - 1 : policy.dailyBudget();
    }

    private static List<MeasurementGap> upTo(List<MeasurementGap> gaps, long last) {
        return gaps.stream()
                .filter(gap -> gap.first() <= last)
                .map(gap -> gap.part(gap.first(), Math.min(gap.last(), last)))
                .toList();
    }

    private static long count(List<MeasurementGap> gaps, long last) {
        long count = 0;
        for (MeasurementGap gap : gaps) {
            count += Math.max(0, Math.min(gap.last(), last) - gap.first() + 1);
        }
        return count;
    }
}
