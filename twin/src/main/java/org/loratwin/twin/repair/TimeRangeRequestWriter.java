package org.loratwin.twin.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.datalog.DatalogFormat;
import org.loratwin.twin.measurement.DatalogMeasurements;
import org.loratwin.twin.measurement.MeasurementGap;
import org.loratwin.twin.measurement.SensorClock;

/**
 * Asks a logging sensor for one span of time. It sends all of that span in a burst, so the span is kept short enough for
 * the duty cycle and the allowance, and the sensor then rests until its mean airtime is low again.
 */
record TimeRangeRequestWriter(DatalogMeasurements log, DatalogFormat format) implements RequestWriter {

    /** Sending about one more full frame of records costs less than a downlink and its margins. */
    private static final int LEAST_BRIDGE = 24;

    private static final int MARGIN_RECORDS = 2 * SensorClock.REACH_PERIODS;

    @Override
    public int unsettled() {
        // The measurements after a gap help to set the sensor's clock right.
        return log.clock().doubtful() ? SensorClock.REACH_PERIODS : 0;
    }

    @Override
    public @Nullable PlannedRequest write(
            List<MeasurementGap> gaps, AnswerBudget budget, long periodsLeft, double periodsPerRequest) {
        // A model whose pace cannot be set is taken to send one record at a time, which costs the most.
        int perFrame = format.setsReplySeconds() ? Math.max(1, budget.largestPayload() / format.recordBytes()) : 1;
        int frameBytes = perFrame * format.recordBytes();
        double burstMs = Math.min(budget.legalMsPerHour(), budget.allowedMsPerDay());
        long burstFrames = (long) (burstMs / budget.airtimeMs(frameBytes));
        long most = Math.min(format.description().maxRecords(), burstFrames * perFrame) - MARGIN_RECORDS;
        if (most < 1) {
            return null;
        }
        MeasurementGap oldest = gaps.get(0);
        MeasurementGap newest = oldest;
        for (MeasurementGap gap : gaps) {
            if (gap.first() - newest.last() <= Math.max(LEAST_BRIDGE, periodsPerRequest)
                    && gap.first() - oldest.first() < most) {
                newest = gap;
            }
        }
        long last = Math.min(newest.last(), oldest.first() + most - 1);
        long records = last - oldest.first() + 1 + MARGIN_RECORDS;
        double frames = Math.ceil((double) records / perFrame);
        double periodMs = 1000 * budget.periodSeconds();
        long marginMs = Math.round((SensorClock.REACH_PERIODS + 0.5) * periodMs);
        int replySeconds = replySeconds(budget, frameBytes);
        byte[] payload = format.request(
                oldest.timeMs(oldest.first(), periodMs) + log.clock().offsetMs() - marginMs,
                newest.timeMs(last, periodMs) + log.clock().offsetMs() + marginMs,
                replySeconds);
        int meanBytes = (int) Math.ceil(records * format.recordBytes() / frames);
        double least = budget.leastPeriods(meanBytes);
        if (Double.isInfinite(least)) {
            return null;
        }
        // It must bring records faster than the log loses them, whatever the neighbours.
        double rest = frames * Math.max(least, Math.min(budget.quietPeriods(meanBytes), perFrame / 2.0));
        int answerPeriods = (int) Math.ceil(replySeconds / budget.periodSeconds());
        return new PlannedRequest(
                format.description().requestPort(),
                payload,
                oldest.first(),
                last,
                answerPeriods,
                (int) Math.ceil(rest),
                Math.min(1, records / rest));
    }

    private int replySeconds(AnswerBudget budget, int frameBytes) {
        if (!format.setsReplySeconds()) {
            return format.description().replySeconds();
        }
        double seconds =
                budget.periodSeconds() * Math.max(budget.leastPeriods(frameBytes), budget.quietPeriods(frameBytes));
        return (int) Math.max(
                DatalogFormat.LEAST_REPLY_SECONDS, Math.min(DatalogFormat.MOST_REPLY_SECONDS, Math.ceil(seconds)));
    }
}
