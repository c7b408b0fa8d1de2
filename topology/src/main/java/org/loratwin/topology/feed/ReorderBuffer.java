package org.loratwin.topology.feed;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.twin.device.DeviceReport;

/**
 * Puts a feed's reports back into the feed's order, so that decisions do not depend on how partitions interleave. A
 * report waits until a later barrier has come from every partition, since only then is nothing earlier on its way.
 */
final class ReorderBuffer {
    private final int partitions;
    private final PrefixedStore<ReportEnvelope> storedReports;
    private final PrefixedStore<BatchBarrier> storedBarriers;
    private final TreeMap<String, ReportEnvelope> reports = new TreeMap<>();
    private final Set<String> unstored = new HashSet<>();
    private final TreeMap<String, Map<Integer, BatchBarrier>> barriers = new TreeMap<>();

    ReorderBuffer(TaskContext task, int partitions) {
        this.partitions = partitions;
        storedReports = task.store("report", Codecs.REPORT);
        storedBarriers = task.store("mark", Codecs.BARRIER);
        storedReports.forEach("", reports::put);
        storedBarriers.forEach("", (key, barrier) -> remember(barrier));
    }

    void add(ReportEnvelope report, FeedPosition position) {
        String key = position.key()
                + report.report().device().id()
                + '\0'
                + HexFormat.of().toHexDigits(report.ordinal());
        reports.put(key, report);
        unstored.add(key);
    }

    void add(BatchBarrier barrier) {
        remember(barrier);
        storedBarriers.put(key(barrier), barrier);
    }

    private void remember(BatchBarrier barrier) {
        barriers.computeIfAbsent(barrier.position().key(), unused -> new HashMap<>())
                .put(barrier.partition(), barrier);
    }

    private static String key(BatchBarrier barrier) {
        return barrier.position().key() + barrier.partition();
    }

    /** Returns the earliest barrier that has come from every partition, or null. */
    @Nullable
    BatchBarrier completeBarrier() {
        for (Map<Integer, BatchBarrier> copies : barriers.values()) {
            if (copies.size() >= partitions) {
                return copies.values().iterator().next();
            }
        }
        return null;
    }

    /** Removes and returns the earliest report up to a barrier, or null. */
    @Nullable
    DeviceReport takeUpTo(BatchBarrier barrier) {
        Map.Entry<String, ReportEnvelope> first = reports.firstEntry();
        if (first == null || first.getKey().compareTo(barrier.position().key() + Character.MAX_VALUE) > 0) {
            return null;
        }
        reports.pollFirstEntry();
        if (!unstored.remove(first.getKey())) {
            storedReports.delete(first.getKey());
        }
        return first.getValue().report();
    }

    /** Keeps a barrier in its place, with the next thing that it asks for. */
    void advance(BatchBarrier barrier, BatchBarrier.Stage next) {
        take(barrier).forEach(copy -> add(copy.at(next, copy.partition())));
    }

    void remove(BatchBarrier barrier) {
        take(barrier).forEach(copy -> storedBarriers.delete(key(copy)));
    }

    private Collection<BatchBarrier> take(BatchBarrier barrier) {
        return Objects.requireNonNull(barriers.remove(barrier.position().key())).values();
    }

    void writeBack() {
        unstored.forEach(key -> storedReports.put(key, Objects.requireNonNull(reports.get(key))));
        unstored.clear();
    }
}
