package org.loratwin.twin.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;

/** Does work in batches on another thread, in order, while the caller collects the next batch. */
final class BatchWorker<T> implements Consumer<T> {
    /** Of reports, that is about 16,000 frames: milliseconds of work for each hand-over. */
    private static final int BATCH = 1024;

    private final Consumer<T> work;
    private List<T> batch = new ArrayList<>();
    private ForkJoinTask<?> running = ForkJoinTask.adapt(() -> {}).fork();

    BatchWorker(Consumer<T> work) {
        this.work = work;
    }

    @Override
    public void accept(T item) {
        batch.add(item);
        if (batch.size() == BATCH) {
            running.join();
            List<T> full = batch;
            running = ForkJoinTask.adapt(() -> full.forEach(work)).fork();
            batch = new ArrayList<>();
        }
    }

    /** Returns once all work is done. */
    void finish() {
        running.join();
        batch.forEach(work);
        batch.clear();
    }
}
