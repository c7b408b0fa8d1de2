package org.loratwin.app.cli;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, shown only on a terminal. */
public final class Progress implements AutoCloseable {
    private final @Nullable ProgressBar bar;

    /** Starts a bar of that many steps, or of unknown length for -1. */
    public Progress(String task, long steps) {
        // Java cannot ask whether standard error is a terminal; the launcher can.
        bar = Boolean.getBoolean("loratwin.terminal")
                ? new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(steps)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .clearDisplayOnFinish()
                        .build()
                : null;
    }

    public void stepTo(long step) {
        if (bar != null) {
            bar.stepTo(step);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
