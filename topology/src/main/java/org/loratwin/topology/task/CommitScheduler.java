package org.loratwin.topology.task;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.Cancellable;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a task commits. A commit takes tens of requests to Kafka, and stores and publishes each device that has
 * changed. So it comes soon after a record while the load is light, and later the more records come, up to the long {@code
 * commit.interval.ms}.
 */
public final class CommitScheduler {
    /** Half of the second within which an uplink should show in the counts. */
    private static final Duration SOON = Duration.ofMillis(500);

    /** A commit may wait a second for each thousand records that come in a second. */
    private static final int WAIT_MS_PER_RECORD_A_SECOND = 1;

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
            long changedMs = task.nowMs();
            timer = task.schedule(SOON, () -> commitIfDue(changedMs));
        }
    }

    private void commitIfDue(long changedMs) {
        if (Math.abs(task.nowMs() - changedMs) >= WAIT_MS_PER_RECORD_A_SECOND * inputRate.perSecond(task.nowMs())) {
            commitUnlessBusy();
        }
    }

    public void commitUnlessBusy() {
        if (!inputRate.heavy(task.nowMs())) {
            task.commit();
        }
    }
}
