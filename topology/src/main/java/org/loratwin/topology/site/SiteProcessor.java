package org.loratwin.topology.site;

import static java.util.Objects.requireNonNull;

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
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.site.Site;

/** One partition's sites: it gives them their devices' reports and the twin's answers, and publishes what they decide. */
public final class SiteProcessor implements Site.Output {
    private final TaskContext task;
    private final CommitScheduler commits;
    private final Policies policies;
    private final PrefixedStore<Site.State> states;
    private final StoredHistories histories;
    private final Map<String, Site> sites = new TreeMap<>();
    private final Set<String> changed = new TreeSet<>();
    private final Set<String> waiting = new HashSet<>();

    public SiteProcessor(TaskContext task, CommitScheduler commits, Policies policies, int cachedDevices) {
        this.task = task;
        this.commits = commits;
        this.policies = policies;
        states = task.store("site", Codecs.SITE_STATE);
        histories = new StoredHistories(task, cachedDevices);
        // Each is published at the next commit, as its policy may have changed with the restart.
        states.forEach("", (id, state) -> {
            sites.put(id, new Site(state, policies, histories, this));
            change(id, site -> {});
        });
        task.on(RecordType.DECISION, decision -> change(decision.siteId(), site -> site.hear(decision)));
        task.on(RecordType.TWIN_ANSWER, answer -> change(answer.cell().siteId(), site -> site.hear(answer)));
        task.on(RecordType.PIN, pin -> change(pin.cell().siteId(), site -> site.pin(pin)));
    }

    public void accept(DeviceReport report, boolean backlog) {
        String siteId = report.device().siteId();
        sites.computeIfAbsent(siteId, id -> new Site(Site.State.of(id), policies, histories, this));
        change(siteId, site -> site.accept(report, backlog));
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
    public void assign(Assignment assignment) {
        task.send(RecordType.ASSIGNMENT, assignment);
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
