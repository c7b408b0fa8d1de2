package org.loratwin.benchmarks.comparison;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.works.SimulatedFrame;

/** All frames of one sensor of a works. Losses and airtimes count from {@code fromMs} on. */
record SensorWeek(List<SimulatedFrame> frames, long fromMs, int measurementBytes) {
    static final int MOST_REDUNDANCY = 9;

    long measurements() {
        return frames.stream().filter(frame -> frame.endMs() >= fromMs).count();
    }

    /** Returns the r that a frame really had. */
    int sent(SimulatedFrame frame) {
        return frame.payloadBytes() / measurementBytes - 1;
    }

    /** Returns the measurements that these frames' fates lose, if each frame has that r. */
    long lost(ToIntFunction<SimulatedFrame> redundancy) {
        long lost = 0;
        long gap = 0;
        for (SimulatedFrame frame : frames) {
            if (frame.received()) {
                lost += Math.max(0, gap - redundancy.applyAsInt(frame));
                gap = 0;
            } else if (frame.endMs() >= fromMs) {
                gap++;
            }
        }
        return lost;
    }

    double mlr(ToIntFunction<SimulatedFrame> redundancy) {
        return (double) lost(redundancy) / measurements();
    }

    double airtimeMs(ToIntFunction<SimulatedFrame> redundancy) {
        return frames.stream()
                .filter(frame -> frame.endMs() >= fromMs)
                .mapToDouble(frame -> Modulation.of(frame.spreadingFactor())
                        .airtimeMs(
                                Region.LORAWAN_OVERHEAD_BYTES + measurementBytes * (redundancy.applyAsInt(frame) + 1)))
                .sum();
    }

    /** Returns the smallest fixed r that would have met the target, or the largest. */
    int bestInHindsight(double target) {
        return IntStream.range(0, MOST_REDUNDANCY)
                .filter(r -> mlr(frame -> r) <= target)
                .findFirst()
                .orElse(MOST_REDUNDANCY);
    }

    /** Returns how often its firmware's r changed, over the whole week. */
    long changes() {
        return IntStream.range(1, frames.size())
                .filter(i -> frames.get(i).redundancy() != frames.get(i - 1).redundancy())
                .count();
    }

    boolean lossless() {
        return frames.stream().allMatch(SimulatedFrame::received);
    }
}
