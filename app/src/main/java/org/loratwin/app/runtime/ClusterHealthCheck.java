package org.loratwin.app.runtime;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.Waits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks once a second whether Kafka answers and the disk has room, and logs each change in one line. */
final class ClusterHealthCheck implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterHealthCheck.class);
    private static final int ANSWER_MS = 5000;

    private final Cluster cluster;
    private final DataFolder folder;
    private final Thread thread;
    private volatile boolean closed;
    private volatile @Nullable String problem;
    private volatile long fineAtMs = System.currentTimeMillis();

    ClusterHealthCheck(Cluster cluster, DataFolder folder) {
        this.cluster = cluster;
        this.folder = folder;
        thread = Waits.background("health", this::lookEverySecond);
    }

    /** An executor's schedule would end in silence on an error, while a thread's death shows in health. */
    private void lookEverySecond() {
        try {
            while (!closed) {
                Thread.sleep(1000);
                look();
            }
        } catch (InterruptedException e) {
            // Closed.
        }
    }

    private void look() {
        String found = folder.diskProblem();
        try {
            cluster.brokers(ANSWER_MS);
        } catch (RuntimeException e) {
            found = Failures.describe(e);
        }
        if (closed) {
            return;
        }
        if (found == null) {
            fineAtMs = System.currentTimeMillis();
        }
        if (found != null && problem == null) {
            LOG.error("Taking no events: {}", found);
        } else if (found == null && problem != null) {
            LOG.info("Taking events again");
        }
        problem = found;
    }

    @Nullable
    String problem() {
        return problem;
    }

    /** Throws if the disk is full, or Kafka has not answered for that long. */
    void check(Duration stepDownBackoff) {
        String found = folder.diskProblem();
        if (found == null && System.currentTimeMillis() - fineAtMs > stepDownBackoff.toMillis()) {
            found = problem;
        }
        if (found != null) {
            throw new IllegalStateException(found);
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
