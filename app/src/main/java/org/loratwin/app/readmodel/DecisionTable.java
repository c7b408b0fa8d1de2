package org.loratwin.app.readmodel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.table.DiskTable;
import org.loratwin.app.table.HistoryTable;
import org.loratwin.app.table.TableKeys;
import org.loratwin.app.table.TableStore;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Trigger;

/** The cells' decisions, on disk. The heap holds only their number, for each cell and trigger. */
public final class DecisionTable {
    private final HistoryTable<Decision> history;
    private final Map<Cause, Long> counts = new ConcurrentHashMap<>();

    private record Cause(CellId cell, Trigger trigger) {}

    DecisionTable(TableStore store, DiskTable<Decision> decisions) {
        history = new HistoryTable<>(
                store,
                "decisions",
                decisions,
                DecisionTable::order,
                decision -> List.of(
                        idGroup(decision.id()),
                        group(decision.siteId(), null),
                        group(null, decision.spreadingFactor()),
                        group(decision.siteId(), decision.spreadingFactor())));
    }

    /** Sorts as {@link Decision#OLDEST_FIRST} does. */
    private static String order(Decision decision) {
        return TableKeys.number(decision.timeMs())
                + TableKeys.text(decision.siteId())
                + TableKeys.number(decision.spreadingFactor())
                + TableKeys.number(decision.sequence());
    }

    private static String idGroup(String id) {
        return "id " + id;
    }

    private static String group(@Nullable String siteId, @Nullable Integer spreadingFactor) {
        return HistoryTable.ALL
                + (spreadingFactor == null ? "" : "sf " + spreadingFactor)
                + (siteId == null ? "" : "site " + siteId);
    }

    void add(Decision decision) {
        if (history.add(decision)) {
            counts.merge(new Cause(decision.cell(), decision.trigger()), 1L, Long::sum);
        }
    }

    public @Nullable Decision find(String id) {
        return history.newestFirst(idGroup(id)).findFirst().orElse(null);
    }

    public Stream<Decision> oldestFirst() {
        return history.oldestFirst();
    }

    /** Null stands for any site, or any spreading factor. */
    public Stream<Decision> newestFirst(@Nullable String siteId, @Nullable Integer spreadingFactor) {
        return history.newestFirst(group(siteId, spreadingFactor));
    }

    public long count(@Nullable String siteId, @Nullable Integer spreadingFactor) {
        return history.count(group(siteId, spreadingFactor));
    }

    public long countByTrigger(CellId cell, Trigger trigger) {
        return counts.getOrDefault(new Cause(cell, trigger), 0L);
    }
}
