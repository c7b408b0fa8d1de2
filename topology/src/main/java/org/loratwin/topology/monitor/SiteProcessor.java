package org.loratwin.topology.monitor;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.Outbox;
import org.loratwin.topology.TaskProcessor;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.site.Site;
import org.loratwin.twin.site.TwinAnswer;

/**
 * One partition's sites. Live reports are taken as they come. A feed's are taken in order, and none while a cell waits
 * for the twin, so that its decisions do not depend on how fast the twin is.
 */
final class SiteProcessor implements TaskProcessor.Handler, Site.Output {
    static final String NAME = "sites";

    /** Bounds the snapshots that the end of a recording puts into one transaction. */
    private static final int MOST_WAITING_SITES = 8;

    private final Policies policies;
    private final Outbox outbox;
    private final CommitScheduler commits;
    private final PrefixedStore<Site.State> states;
    private final StoredHistories links;
    private final ReorderBuffer reorderBuffer;
    private final Map<String, Site> sites = new TreeMap<>();
    private final Set<String> changed = new TreeSet<>();
    private final Set<String> waiting = new HashSet<>();
    private @Nullable Iterator<String> unvisited;

    SiteProcessor(MonitorSettings settings, InputRateMeter load, ProcessorContext<String, Object> context) {
        policies = settings.policies();
        outbox = new Outbox(NAME, context);
        KeyValueStore<String, byte[]> store = context.getStateStore(NAME);
        states = new PrefixedStore<>(store, "site", Site.State.class);
        links = new StoredHistories(store, settings.cachedDevices());
        reorderBuffer = new ReorderBuffer(store, settings.partitions());
        // Each is published at the next commit, as its policy may have changed with the restart.
        states.forEach("", (id, state) -> {
            sites.put(id, new Site(state, policies, links, this));
            change(id, site -> {});
        });
        commits = new CommitScheduler(NAME, context, load, this::writeBack);
    }

    @Override
    public void process(@Nullable Object value, long writtenMs) {
        commits.changed();
        offer(value, this::handle);
        drain();
    }

    private void offer(@Nullable Object value, Predicate<Object> handler) {
        Reject reject = outbox.offer(value, handler);
        if (reject != null) {
            outbox.send(Topic.NOTES, reject);
        }
    }

    private boolean handle(Object value) {
        if (value instanceof ReportEnvelope report) {
            if (report.position() == null) {
                accept(report.report(), report.backlog());
            } else {
                reorderBuffer.add(report, report.position());
            }
        } else if (value instanceof BatchBarrier mark) {
            reorderBuffer.add(mark);
        } else if (value instanceof Decision decision) {
            change(decision.siteId(), site -> site.hear(decision));
        } else if (value instanceof TwinAnswer answer) {
            change(answer.cell().siteId(), site -> site.hear(answer));
        } else if (value instanceof Pin pin) {
            change(pin.cell().siteId(), site -> site.pin(pin));
        } else {
            return false;
        }
        return true;
    }

    private void drain() {
        while (waiting.isEmpty()) {
            BatchBarrier mark = reorderBuffer.completeMark();
            if (mark == null) {
                return;
            }
            DeviceReport report = reorderBuffer.takeUpTo(mark);
            offer(report == null ? mark : report, next -> {
                if (report == null) {
                    reach(mark);
                } else {
                    accept(report, false);
                }
                return true;
            });
        }
    }

    private void reach(BatchBarrier mark) {
        switch (mark.stage()) {
            case END -> visitSites(Site::endRecording, mark, BatchBarrier.Stage.REVIEW);
            case REVIEW -> visitSites(Site::review, mark, BatchBarrier.Stage.BATCH);
            case BATCH, NOTES -> {
                reorderBuffer.remove(mark);
                outbox.send(Topic.PROGRESS, mark.at(mark.stage(), outbox.partition()));
                outbox.hurry();
            }
        }
    }

    /** Goes on where the last call stopped, and advances the mark after the last site. */
    private void visitSites(Consumer<Site> action, BatchBarrier mark, BatchBarrier.Stage next) {
        unvisited = unvisited == null ? List.copyOf(sites.keySet()).iterator() : unvisited;
        while (unvisited.hasNext() && waiting.size() < MOST_WAITING_SITES) {
            change(unvisited.next(), action);
        }
        if (!unvisited.hasNext()) {
            unvisited = null;
            reorderBuffer.advance(mark, next);
        }
    }

    private void accept(DeviceReport report, boolean backlog) {
        String siteId = report.device().siteId();
        sites.computeIfAbsent(siteId, id -> new Site(Site.State.of(id), policies, links, this));
        change(siteId, site -> site.accept(report, backlog));
    }

    private void change(String id, Consumer<Site> action) {
        Site site = sites.get(id);
        if (site != null) {
            changed.add(id);
            action.accept(site);
            if (site.waiting()) {
                waiting.add(id);
            } else {
                waiting.remove(id);
            }
        }
    }

    @Override
    public void ask(DecisionContext decisionContext, CellSnapshot snapshot) {
        TwinRequest.split(decisionContext, snapshot).forEach(part -> outbox.send(Topic.TWIN_REQUESTS, part));
        if (reorderBuffer.completeMark() == null) {
            commits.unlessBusy();
        } else {
            outbox.hurry();
        }
    }

    @Override
    public void decide(Decision decision) {
        outbox.send(Topic.CONTROL, decision);
        commits.unlessBusy();
    }

    @Override
    public void assign(Assignment assignment) {
        outbox.send(Topic.NOTES, assignment);
    }

    private void writeBack() {
        reorderBuffer.writeBack();
        links.writeBack();
        for (String id : changed) {
            Site site = Objects.requireNonNull(sites.get(id));
            states.put(id, site.state());
            site.cells().forEach(cell -> outbox.send(Topic.CELLS, cell.status()));
        }
        changed.clear();
    }
}
