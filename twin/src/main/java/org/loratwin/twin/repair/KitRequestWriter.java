package org.loratwin.twin.repair;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.kit.RepairRequest;
import org.loratwin.twin.measurement.DeviceLog;
import org.loratwin.twin.measurement.MeasurementGap;

/** Asks a kit device for exactly the missing measurements, and tells it how fast to answer. */
record KitRequestWriter(DeviceLog log, Selector selector, Scheme scheme, int measurementBytes, int port)
        implements RequestWriter {
    private static final int SLOWEST_PACE = 255;

    /** A request of all 45 selectors. Where uplinks have less room, the downlink is kept as short as they are. */
    private static final int LARGEST_DOWNLINK = 51;

    /** Names gaps by their numbers on the wire. */
    interface Selector {
        RepairRequest select(List<MeasurementGap> gaps, int pace, int maxFrameBytes);
    }

    @Override
    public int unsettled() {
        return scheme == Scheme.CODED ? KitFormat.WINDOW : 0;
    }

    @Override
    public @Nullable PlannedRequest write(
            List<MeasurementGap> gaps, AnswerBudget budget, long periodsLeft, double periodsPerRequest) {
        int smallest = KitFormat.HEADER_BYTES + measurementBytes;
        long count = gaps.stream().mapToLong(MeasurementGap::length).sum();
        long totalBytes = count * measurementBytes + (long) KitFormat.HEADER_BYTES * gaps.size();
        int frameBytes = (int) Math.min(budget.largestPayload(), totalBytes);
        while (frameBytes > smallest && budget.leastPeriods(frameBytes) > SLOWEST_PACE) {
            frameBytes--;
        }
        double leastPeriods = budget.leastPeriods(frameBytes);
        if (frameBytes < smallest || leastPeriods > SLOWEST_PACE) {
            return null;
        }
        double frames = Math.ceil((double) totalBytes / frameBytes);
        // A long answer may go up to twice as fast, so that it has ended when the next request can go.
        double quietPeriods = budget.quietPeriods(frameBytes);
        double periods = Math.max(quietPeriods / 2, Math.min(quietPeriods, periodsPerRequest / frames));
        if (2 * frames * periods > periodsLeft) {
            // Half of the time is kept for asking again, and the log loses one measurement in each period.
            periods = Math.min(periods, Math.max(periodsLeft, count) / (2 * frames));
        }
        periods = Math.max(leastPeriods, periods);
        int pace = periods <= 0.5 ? 0 : (int) Math.min(SLOWEST_PACE, Math.ceil(periods));
        byte[] payload =
                selector.select(gaps, pace, frameBytes).bytes(Math.min(LARGEST_DOWNLINK, budget.largestPayload()));
        long first = gaps.get(0).first();
        long last = first + requireNonNull(RepairRequest.read(payload)).wanted().length() - 1;
        int largest = budget.largestPayload();
        int perFrame = largest / smallest;
        double perPeriod = perFrame / Math.max(1, budget.leastPeriods(largest));
        return new PlannedRequest(port, payload, first, last, Math.max(1, pace), Math.max(1, pace), perPeriod);
    }
}
