package org.loratwin.twin.cause;

import org.loratwin.twin.history.FrameTimeline;

/** The steps of time onto which all devices' timelines are laid. */
public record TimeGrid(long startMs, long stepMs, int steps) {
    /** Returns the finest grid over a span that has at most that many steps, none of them below that width. */
    static TimeGrid over(TimeSpan span, long minStepMs, int maxSteps) {
        long stepMs = Math.max(minStepMs, FrameTimeline.FIRST_STEP_MS);
        while (Math.floorDiv(span.toMs(), stepMs) - Math.floorDiv(span.fromMs(), stepMs) >= maxSteps) {
            stepMs *= 2;
        }
        long first = Math.floorDiv(span.fromMs(), stepMs);
        return new TimeGrid(first * stepMs, stepMs, (int) (Math.floorDiv(span.toMs(), stepMs) - first) + 1);
    }

    public TimeSpan span(int step) {
        return new TimeSpan(startMs + step * stepMs, startMs + (step + 1) * stepMs);
    }

    /** Returns the step that holds a time, or the nearest. */
    int step(long timeMs) {
        return (int) Math.max(0, Math.min(steps - 1, Math.floorDiv(timeMs - startMs, stepMs)));
    }

    /** Returns the share of each step that those spans cover. */
    double[] cover(Iterable<TimeSpan> spans) {
        double[] shares = new double[steps];
        for (TimeSpan span : spans) {
            for (int step = step(span.fromMs()); step <= step(span.toMs()); step++) {
                shares[step] += (double) span(step).overlapMs(span.fromMs(), span.toMs()) / stepMs;
            }
        }
        return shares;
    }
}
