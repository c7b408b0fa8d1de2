package org.loratwin.twin.evidence;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.LifetimeSums;

/** How a device sends. Null means that the input cannot tell. */
public record TrafficProfile(
        @Nullable Double periodSeconds,
        @Nullable Double jitterSeconds,
        @Nullable Double airtimeMs) {
    public static TrafficProfile recent(FittedDevice device, List<Frame> frames, CellSnapshot cell) {
        double[] sizes = frames.stream()
                .mapToDouble(Frame::payloadBytes)
                .filter(bytes -> bytes >= 0)
                .toArray();
        Arrays.setAll(sizes, i -> airtimeMs(cell.plan(), (int) sizes[i]));
        return new TrafficProfile(
                SendTimes.meanSpacingSeconds(device.frames()) > 0
                        ? device.times().periodSeconds()
                        : null,
                device.times().jitterSeconds(),
                cell.modulationKnown() && sizes.length > 0 ? ArrayStats.mean(sizes) : null);
    }

    /** Scales the careful fit to the latest frames by how the plain sums over all frames differ from theirs. */
    public static TrafficProfile allTime(FittedDevice device, TrafficProfile recent, CellSnapshot cell) {
        LifetimeSums all = device.snapshot().lifetime();
        Double airtimeMs = cell.modulationKnown() ? meanAirtimeMs(all.payloadSizes(), cell.plan()) : null;
        if (!device.olderThanFrames()) {
            return new TrafficProfile(recent.periodSeconds, recent.jitterSeconds, airtimeMs);
        }
        LifetimeSums latest = LifetimeSums.of(LifetimeSums.NONE, device.frames());
        return new TrafficProfile(
                scaled(recent.periodSeconds, all.periodMs() / latest.periodMs()),
                scaled(recent.jitterSeconds, all.scatterMs() / latest.scatterMs()),
                airtimeMs);
    }

    @Nullable
    public Double dutyCycle() {
        return airtimeMs == null || periodSeconds == null ? null : airtimeMs / (1000 * periodSeconds);
    }

    private static @Nullable Double scaled(@Nullable Double figure, double factor) {
        return figure == null || !(factor > 0) || Double.isInfinite(factor) ? null : figure * factor;
    }

    private static @Nullable Double meanAirtimeMs(List<Long> payloadSizes, FramePlan plan) {
        double sum = 0;
        double frames = 0;
        for (int bytes = 0; bytes < payloadSizes.size(); bytes++) {
            double count = (double) payloadSizes.get(bytes);
            sum += count * airtimeMs(plan, bytes);
            frames += count;
        }
        return frames == 0 ? null : sum / frames;
    }

    private static double airtimeMs(FramePlan plan, int payloadBytes) {
        return plan.modulation().airtimeMs(plan.format().overheadBytes() + payloadBytes);
    }
}
