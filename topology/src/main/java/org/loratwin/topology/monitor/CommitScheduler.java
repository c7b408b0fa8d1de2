package org.loratwin.topology.monitor;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.store.CommitHook;

/**
 * When a task commits. A commit stores and publishes each device that has changed, which costs several times what
 * counting a frame does. So it comes soon after a record while the load is light, and only after the long
 * {@code commit.interval.ms} while it is heavy, by when a device has sent many frames.
 */
final class CommitScheduler {
    private static final Duration SOON = Duration.ofMillis(500);

    private final ProcessorContext<String, Object> context;
    private final InputRateMeter load;
    private @Nullable Cancellable timer;

    /** {@code writeBack} runs before each commit. */
    CommitScheduler(
            String processor, ProcessorContext<String, Object> context, InputRateMeter load, Runnable writeBack) {
        this.context = context;
        this.load = load;
        context.<CommitHook>getStateStore(hook(processor)).beforeCommit(context, () -> {
            writeBack.run();
            if (timer != null) {
                timer.cancel();
                timer = null;
            }
        });
    }

    static String hook(String processor) {
        return processor + "-commit";
    }

    /** Notes that there is something to commit. */
    void changed() {
        load.count();
        if (timer == null) {
            timer = context.schedule(SOON, PunctuationType.WALL_CLOCK_TIME, nowMs -> unlessBusy());
        }
    }

    /** Commits now, unless the load is heavy. */
    void unlessBusy() {
        if (!load.heavy(context.currentSystemTimeMs())) {
            context.commit();
        }
    }
}
