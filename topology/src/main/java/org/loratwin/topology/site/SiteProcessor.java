package org.loratwin.topology.site;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.task.CommitScheduler;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.Withdrawal;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.site.Site;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One partition's sites: it gives them their devices' reports and the twin's answers, and publishes what they decide. */
public final class SiteProcessor implements Site.Output {
    private static final Logger LOG = LoggerFactory.getLogger(SiteProcessor.class);
    private static final Duration TICK = Duration.ofMinutes(1);

    private final TaskContext task;
    private final CommitScheduler commits;
    private final Policies policies;
    private final PrefixedStore<Site.State> states;
    private final StoredHistories histories;
    private final Map<String, Site> sites = new TreeMap<>();
    private final Set<String> changed = new TreeSet<>();
    private final Set<String> waiting = new HashSet<>();
    private long lastTickMs;

    public SiteProcessor(TaskContext task, CommitScheduler commits, Policies policies, int cachedDevices) {
        this.task = task;
        this.commits = commits;
        this.policies = policies;
        states = task.store("site", Codecs.SITE_STATE);
        histories = new StoredHistories(task, cachedDevices);
        // Each is published at the next commit, as its policy may have changed with the restart.
        states.forEach("", (id, state) -> {
            // A reject can be sent only once the task runs, so a site that cannot be loaded is logged and starts anew.
            UnusableRecord unusable =
                    UnusableRecord.attempt(() -> sites.put(id, new Site(state, policies, histories, this)));
            if (unusable != null) {
                LOG.error("A stored site is left out: {}", unusable.reason());
            }
            change(id, site -> {});
        });
        lastTickMs = task.nowMs();
        task.schedule(TICK, this::tick);
        task.on(
                RecordType.MEMBER_REMOVAL,
                removal -> change(removal.siteId(), site -> site.remove(removal.deviceId())));
        task.on(RecordType.DECISION, decision -> change(decision.siteId(), site -> site.hear(decision)));
        task.on(RecordType.TWIN_ANSWER, answer -> change(answer.cell().siteId(), site -> site.hear(answer)));
        task.on(RecordType.PIN, pin -> change(pin.cell().siteId(), site -> site.pin(pin)));
        task.on(RecordType.DEVICE_PIN, pin -> change(pin.siteId(), site -> site.pin(pin)));
    }

    public void accept(DeviceReport report, boolean backlog) {
        String siteId = report.device().siteId();
        sites.computeIfAbsent(siteId, id -> new Site(Site.State.of(id), policies, histories, this));
        change(siteId, site -> site.accept(report, backlog));
    }

    private void tick() {
        long elapsedMs = Math.max(0, task.nowMs() - lastTickMs);
        lastTickMs = task.nowMs();
        sites.forEach((id, site) -> task.attempt("site " + id, () -> {
            if (site.tick(elapsedMs)) {
                change(id, unused -> {});
            }
        }));
    }

    public List<String> ids() {
        return List.copyOf(sites.keySet());
    }

    /** Returns how many sites have a cell that waits for the twin. */
    public int waitingSites() {
        return waiting.size();
    }

    /** Does something to a site, if it is known, and has it stored and published at the next commit. */
    public void change(String id, Consumer<Site> action) {
        Site site = sites.get(id);
        if (site == null) {
            return;
        }
        changed.add(id);
        try {
            action.accept(site);
        } finally {
            if (site.waiting()) {
                waiting.add(id);
            } else {
                waiting.remove(id);
            }
        }
    }

    @Override
    public void ask(DecisionContext context, CellSnapshot snapshot) {
        TwinRequest.split(context, snapshot).forEach(part -> task.send(RecordType.TWIN_REQUEST, part));
        commits.commitUnlessBusy();
    }

    @Override
    public void decide(Decision decision) {
        task.send(RecordType.DECISION, decision);
        commits.commitUnlessBusy();
    }

    @Override
    public void decide(DeviceDecision decision) {
        task.send(RecordType.DEVICE_DECISION, decision);
    }

    @Override
    public void assign(Assignment assignment) {
        task.send(RecordType.ASSIGNMENT, assignment);
    }

    @Override
    public void withdraw(Withdrawal withdrawal) {
        task.send(RecordType.WITHDRAWAL, withdrawal);
    }

    @Override
    public void deleted(CellId cell) {
        task.sendTombstone(Topic.CELLS, cell.key());
        task.sendTombstone(Topic.TWIN_REQUESTS, TwinRequest.key(cell, 0));
    }

    public void writeBack() {
        histories.writeBack();
        for (String id : changed) {
            Site site = requireNonNull(sites.get(id));
            task.attempt("site " + id, () -> {
                states.put(id, site.state());
                site.cells().forEach(cell -> task.send(RecordType.CELL_STATUS, cell.status()));
            });
        }
        changed.clear();
    }
}
