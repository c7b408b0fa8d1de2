package org.loratwin.twin.history;

import java.util.Arrays;

/**
 * A device's received and lost frames by time. Steps start at multiples of their width, which doubles as the history
 * grows, so any two devices' steps line up. In real time they stop at an hour, and the oldest are dropped.
 */
public final class FrameTimeline {
    public static final int MAX_STEPS = 168;
    public static final long FIRST_STEP_MS = 225_000;

    private static final long REAL_TIME_STEP_MS = 3_600_000;

    /** How far back a history reaches in real time: a week. */
    public static final long WINDOW_MS = MAX_STEPS * REAL_TIME_STEP_MS;

    private long stepMs;
    private long firstStep;
    private int steps;
    private int[] received;
    private int[] lost;

    /** The counts are packed, one for each step from {@code firstStep} on. */
    @SuppressWarnings("ArrayRecordComponent") // Packed numbers are never changed.
    public record State(long stepMs, long firstStep, byte[] received, byte[] lost) {
        static final State EMPTY = new State(FIRST_STEP_MS, 0, PackedNumbers.NONE, PackedNumbers.NONE);

        public long startMs() {
            return firstStep * stepMs;
        }
    }

    public FrameTimeline(State state) {
        stepMs = state.stepMs();
        firstStep = state.firstStep();
        received = PackedNumbers.unpackCounts(state.received());
        lost = PackedNumbers.unpackCounts(state.lost());
        steps = received.length;
    }

    State state() {
        return new State(
                stepMs, firstStep, PackedNumbers.packCounts(received, steps), PackedNumbers.packCounts(lost, steps));
    }

    public int steps() {
        return steps;
    }

    public long startMs(int step) {
        return (firstStep + step) * stepMs;
    }

    public int received(int step) {
        return received[step];
    }

    public int lost(int step) {
        return lost[step];
    }

    /** Counts the newest frame, and spreads those missed before it evenly over the time since the previous one. */
    void add(long previousMs, long timeMs, long missed, boolean realTime) {
        reach(timeMs, realTime);
        int last = index(timeMs);
        received[last]++;
        long placed = previousMs < startMs(0) ? dueBefore(startMs(0), previousMs, timeMs, missed) : 0;
        for (int step = Math.min(last, index(previousMs)); placed < missed; step++) {
            long due = step == last ? missed : dueBefore(startMs(step + 1), previousMs, timeMs, missed);
            lost[step] = saturated(lost[step] + due - placed);
            placed = due;
        }
    }

    private static long dueBefore(long limitMs, long previousMs, long timeMs, long missed) {
        double intervalMs = (double) Math.max(1, timeMs - previousMs) / (missed + 1);
        return Math.max(0, Math.min(missed, (long) Math.ceil((limitMs - previousMs) / intervalMs) - 1));
    }

    /** Counts a frame that was taken for lost, in the nearest step that has a lost one. */
    void addLate(long timeMs) {
        int at = index(timeMs);
        for (int distance = 0; distance < steps; distance++) {
            int step = at >= distance && lost[at - distance] > 0 ? at - distance : at + distance;
            if (step < steps && lost[step] > 0) {
                lost[step]--;
                received[step]++;
                return;
            }
        }
    }

    private int index(long timeMs) {
        return (int) Math.max(0, Math.min(steps - 1, Math.floorDiv(timeMs, stepMs) - firstStep));
    }

    private void reach(long timeMs, boolean realTime) {
        if (steps == 0) {
            firstStep = Math.floorDiv(timeMs, stepMs);
        } else if (timeMs < startMs(steps)) {
            return;
        }
        if (realTime && stepMs > REAL_TIME_STEP_MS) {
            // The device came from a long recording, whose steps cannot be cut into hours.
            regroup(stepMs, firstStep + steps);
            stepMs = REAL_TIME_STEP_MS;
            firstStep = Math.floorDiv(timeMs, stepMs);
        }
        while (Math.floorDiv(timeMs, stepMs) - firstStep >= MAX_STEPS) {
            if (realTime && stepMs == REAL_TIME_STEP_MS) {
                regroup(stepMs, Math.floorDiv(timeMs, stepMs) - MAX_STEPS + 1);
            } else {
                regroup(2 * stepMs, Math.floorDiv(firstStep, 2));
            }
        }
        steps = Math.max(steps, (int) (Math.floorDiv(timeMs, stepMs) - firstStep) + 1);
        if (steps > received.length) {
            received = Arrays.copyOf(received, Math.min(MAX_STEPS, steps + steps / 2));
            lost = Arrays.copyOf(lost, received.length);
        }
    }

    /** Moves the counts onto steps that are as wide or wider, and drops those before the new first one. */
    private void regroup(long newStepMs, long newFirstStep) {
        int newSteps = 0;
        for (int step = 0; step < steps; step++) {
            long to = Math.floorDiv(startMs(step), newStepMs) - newFirstStep;
            int receivedHere = received[step];
            int lostHere = lost[step];
            received[step] = 0;
            lost[step] = 0;
            if (to >= 0) {
                received[(int) to] = saturated((long) received[(int) to] + receivedHere);
                lost[(int) to] = saturated((long) lost[(int) to] + lostHere);
                newSteps = (int) to + 1;
            }
        }
        stepMs = newStepMs;
        firstStep = newFirstStep;
        steps = newSteps;
    }

    private static int saturated(long count) {
        return (int) Math.min(Integer.MAX_VALUE, count);
    }
}
