package org.loratwin.app.planning;

import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import org.loratwin.twin.NumberText;

/** Times a simulation's first runs, and says once how long all of them will take, if that is long. */
final class TimeEstimate {
    /** By then the JVM has compiled the simulator, so the pace holds. */
    private static final double WARM_UP_SECONDS = 1.5;

    private static final double TIMED_SECONDS = 1.5;
    private static final double WORTH_SAYING_SECONDS = 60;

    private final long runs;
    private final PrintWriter err;
    private final LongSupplier nanoClock;
    private final long startNanos;
    private final AtomicBoolean settled = new AtomicBoolean();
    private double warmSeconds = -1;
    private long warmRuns;

    TimeEstimate(long runs, PrintWriter err, LongSupplier nanoClock) {
        this.runs = runs;
        this.err = err;
        this.nanoClock = nanoClock;
        startNanos = nanoClock.getAsLong();
    }

    /** Hears, from any thread, that so many runs are done. */
    void done(long count) {
        if (!settled.get()) {
            time(count);
        }
    }

    private synchronized void time(long count) {
        double seconds = (nanoClock.getAsLong() - startNanos) / 1e9;
        if (warmSeconds < 0 && seconds >= WARM_UP_SECONDS) {
            warmSeconds = seconds;
            warmRuns = count;
        } else if (warmSeconds >= 0
                && seconds - warmSeconds >= TIMED_SECONDS
                && count > warmRuns
                && !settled.getAndSet(true)) {
            double inAll = seconds + (seconds - warmSeconds) * (double) (runs - count) / (double) (count - warmRuns);
            if (inAll >= WORTH_SAYING_SECONDS) {
                err.println("loratwin: " + NumberText.count(runs, "run") + " will take about "
                        + NumberText.duration(inAll) + " at this pace; Ctrl-C stops, and fewer --runs are quicker.");
                err.flush();
            }
        }
    }
}
