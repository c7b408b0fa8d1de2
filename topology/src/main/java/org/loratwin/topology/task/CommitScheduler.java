package org.loratwin.topology.task;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.Cancellable;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a task commits. A commit stores and publishes each device that has changed, which costs several times
 * what counting a frame does. So it comes soon after a record while the load is light. While the load is heavy it waits
 * for the long {@code commit.interval.ms}, by when a device has sent many frames.
 */
public final class CommitScheduler {
    /** Half of the second within which an uplink should show in the counts. */
    private static final Duration SOON = Duration.ofMillis(500);

    private final TaskContext task;
    private final InputRateMeter inputRate;
    private final List<Runnable> writeBacks = new ArrayList<>();
    private @Nullable Cancellable timer;

    public CommitScheduler(TaskContext task, InputRateMeter inputRate) {
        this.task = task;
        this.inputRate = inputRate;
        task.afterEach(this::changed);
        task.beforeCommit(() -> {
            writeBacks.forEach(Runnable::run);
            if (timer != null) {
                timer.cancel();
                timer = null;
            }
        });
    }

    /** Runs an action before each commit, which writes what is only on the heap. */
    public void beforeCommit(Runnable writeBack) {
        writeBacks.add(writeBack);
    }

    private void changed() {
        inputRate.count();
        if (timer == null) {
            timer = task.schedule(SOON, this::commitUnlessBusy);
        }
    }

    public void commitUnlessBusy() {
        if (!inputRate.heavy(task.nowMs())) {
            task.commit();
        }
    }
}
