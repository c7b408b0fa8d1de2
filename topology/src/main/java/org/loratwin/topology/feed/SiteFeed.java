package org.loratwin.topology.feed;

import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.site.SiteProcessor;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.site.Site;

/**
 * The sites' side of a feed. A report from outside a feed goes to its site at once. A feed's reports go in the feed's
 * order, and none while a cell waits for the twin, so that decisions do not depend on how fast the twin is.
 */
public final class SiteFeed {
    /** Bounds the snapshots that the end of a recording puts into one transaction. */
    private static final int MOST_WAITING_SITES = 8;

    private final TaskContext task;
    private final SiteProcessor sites;
    private final ReorderBuffer buffer;
    private @Nullable Iterator<String> unvisited;

    public SiteFeed(TaskContext task, SiteProcessor sites, int partitions) {
        this.task = task;
        this.sites = sites;
        buffer = new ReorderBuffer(task, partitions);
    }

    public void start() {
        task.on(RecordType.REPORT, envelope -> {
            if (envelope.position() == null) {
                sites.accept(envelope.report(), envelope.backlog());
            } else {
                buffer.add(envelope, envelope.position());
            }
        });
        task.on(RecordType.REPORTS_BARRIER, buffer::add);
        task.afterEach(this::drain);
    }

    public void writeBack() {
        buffer.writeBack();
    }

    private void drain() {
        while (sites.waitingSites() == 0) {
            BatchBarrier barrier = buffer.completeBarrier();
            if (barrier == null) {
                return;
            }
            DeviceReport report = buffer.takeUpTo(barrier);
            if (report == null) {
                reach(barrier);
            } else {
                task.attempt("a report of device " + report.device().id(), () -> sites.accept(report, false));
            }
            if (sites.waitingSites() > 0) {
                // The whole feed now waits for the twin, which sees a request only once it is committed.
                task.commit();
            }
        }
    }

    private void reach(BatchBarrier barrier) {
        switch (barrier.stage()) {
            case END -> visitSites(Site::endRecording, barrier, BatchBarrier.Stage.REVIEW);
            case REVIEW -> visitSites(Site::review, barrier, BatchBarrier.Stage.BATCH);
            case BATCH, NOTES -> {
                buffer.remove(barrier);
                task.send(RecordType.PASSED_BARRIER, barrier.at(barrier.stage(), task.partition()));
                task.commit();
            }
        }
    }

    /** Goes on where the last call stopped, and advances the barrier after the last site. */
    private void visitSites(Consumer<Site> action, BatchBarrier barrier, BatchBarrier.Stage next) {
        unvisited = unvisited == null ? sites.ids().iterator() : unvisited;
        while (unvisited.hasNext() && sites.waitingSites() < MOST_WAITING_SITES) {
            String id = unvisited.next();
            task.attempt("site " + id, () -> sites.change(id, action));
        }
        if (!unvisited.hasNext()) {
            unvisited = null;
            buffer.advance(barrier, next);
        }
    }
}
