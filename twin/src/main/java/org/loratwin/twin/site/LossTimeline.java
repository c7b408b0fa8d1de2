package org.loratwin.twin.site;

import java.util.List;
import java.util.TreeMap;
import org.loratwin.twin.control.TrafficCounts;

/** A cell's loss over time in at most 192 steps, which widen as its history grows, up to a day each. */
public final class LossTimeline {
    private static final int MAX_STEPS = 192;
    private static final long FIRST_STEP_MS = 675_000;
    private static final long WIDEST_STEP_MS = 86_400_000;

    private final TreeMap<Long, Step> steps = new TreeMap<>();
    private long stepMs;

    /** What was due and lost in one step, outages aside, and the frames lost in the outages that ended in it. */
    public record Step(
            long startMs, long frames, long lostFrames, long measurements, long lostMeasurements, long outageFrames) {
        Step plus(Step other) {
            return new Step(
                    startMs,
                    frames + other.frames,
                    lostFrames + other.lostFrames,
                    measurements + other.measurements,
                    lostMeasurements + other.lostMeasurements,
                    outageFrames + other.outageFrames);
        }
    }

    /** The steps that had traffic, oldest first. */
    public record State(long stepMs, List<Step> steps) {
        static final State EMPTY = new State(FIRST_STEP_MS, List.of());
    }

    LossTimeline(State state) {
        stepMs = state.stepMs();
        state.steps().forEach(this::add);
    }

    /** Returns the same history with that many steps merged into each. */
    public static State merged(State state, long steps) {
        return new LossTimeline(new State(steps * state.stepMs(), state.steps())).state();
    }

    State state() {
        return new State(stepMs, List.copyOf(steps.values()));
    }

    void add(long timeMs, TrafficCounts traffic, long outageFrames) {
        add(new Step(
                timeMs,
                traffic.frames().expected(),
                traffic.frames().lost(0),
                traffic.measurements().expected(),
                traffic.measurements().lost(0),
                outageFrames));
        while (steps.size() > MAX_STEPS) {
            if (stepMs < WIDEST_STEP_MS) {
                List<Step> narrow = List.copyOf(steps.values());
                steps.clear();
                stepMs *= 2;
                narrow.forEach(this::add);
            } else {
                steps.pollFirstEntry();
            }
        }
    }

    private void add(Step step) {
        steps.compute(
                Math.floorDiv(step.startMs(), stepMs) * stepMs,
                (startMs, known) -> (known == null ? new Step(startMs, 0, 0, 0, 0, 0) : known).plus(step));
    }
}
