package org.loratwin.twin.evidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.frame.Frame;

/** The share of time that a cell's devices are on air, as it changed. */
public final class ChannelOccupancy {
    private final List<Step> steps = new ArrayList<>();

    private record Step(long timeMs, double change) {}

    /** Takes every device of the cell, and those that stay in it. */
    public ChannelOccupancy(FramePlan plan, List<FittedDevice> all, List<FittedDevice> present) {
        Set<String> staying = present.stream().map(device -> device.id()).collect(Collectors.toSet());
        for (FittedDevice device : all) {
            List<Frame> frames = device.frames();
            double perMs = 1 / (1000 * device.times().periodSeconds());
            double load = 0;
            int r = -1;
            for (Frame frame : frames) {
                if (frame.redundancy() >= 0 && frame.redundancy() != r) {
                    double next = device.airtimeMs(plan, frame.redundancy()) * perMs;
                    steps.add(
                            new Step(r < 0 && device.olderThanFrames() ? Long.MIN_VALUE : frame.timeMs(), next - load));
                    r = frame.redundancy();
                    load = next;
                }
            }
            if (load > 0 && !staying.contains(device.id())) {
                steps.add(new Step(frames.get(frames.size() - 1).timeMs(), -load));
            }
        }
        steps.sort(Comparator.comparingLong(Step::timeMs));
    }

    double now() {
        return steps.stream().mapToDouble(Step::change).sum();
    }

    double peakSince(long timeMs) {
        double load = 0;
        double peak = now();
        for (Step step : steps) {
            load += step.change;
            peak = step.timeMs >= timeMs ? Math.max(peak, load) : peak;
        }
        return peak;
    }

    /** Returns since when it has been within that share of what it is now; the least long if always. */
    long steadySinceMs(double tolerance) {
        double now = now();
        double change = 0;
        for (int i = steps.size() - 1; i >= 0; i--) {
            change += steps.get(i).change;
            if (Math.abs(change) > tolerance * now) {
                return steps.get(i).timeMs;
            }
        }
        return Long.MIN_VALUE;
    }
}
