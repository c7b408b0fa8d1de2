package org.loratwin.topology.monitor;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.twin.device.DeviceReport;

/**
 * Puts a feed's reports back into the feed's order, so that decisions do not depend on how partitions interleave. A
 * report waits until a later mark has come from every partition, since only then is nothing earlier on its way.
 */
final class ReorderBuffer {
    private final int partitions;
    private final PrefixedStore<ReportEnvelope> storedReports;
    private final PrefixedStore<BatchBarrier> storedMarks;
    private final TreeMap<String, ReportEnvelope> reports = new TreeMap<>();
    private final Set<String> unstored = new HashSet<>();
    private final TreeMap<String, Map<Integer, BatchBarrier>> marks = new TreeMap<>();

    ReorderBuffer(KeyValueStore<String, byte[]> store, int partitions) {
        this.partitions = partitions;
        storedReports = new PrefixedStore<>(store, "report", ReportEnvelope.class);
        storedMarks = new PrefixedStore<>(store, "mark", BatchBarrier.class);
        storedReports.forEach("", reports::put);
        storedMarks.forEach("", (key, mark) -> remember(mark));
    }

    void add(ReportEnvelope report, FeedPosition position) {
        String key = position.key()
                + report.report().device().id()
                + '\0'
                + HexFormat.of().toHexDigits(report.ordinal());
        reports.put(key, report);
        unstored.add(key);
    }

    void add(BatchBarrier mark) {
        remember(mark);
        storedMarks.put(key(mark), mark);
    }

    private void remember(BatchBarrier mark) {
        marks.computeIfAbsent(mark.position().key(), unused -> new HashMap<>()).put(mark.partition(), mark);
    }

    private static String key(BatchBarrier mark) {
        return mark.position().key() + mark.partition();
    }

    /** Returns the earliest mark that has come from every partition, or null. */
    @Nullable
    BatchBarrier completeMark() {
        for (Map<Integer, BatchBarrier> copies : marks.values()) {
            if (copies.size() >= partitions) {
                return copies.values().iterator().next();
            }
        }
        return null;
    }

    /** Removes and returns the earliest report up to a mark, or null. */
    @Nullable
    DeviceReport takeUpTo(BatchBarrier mark) {
        Map.Entry<String, ReportEnvelope> first = reports.firstEntry();
        if (first == null || first.getKey().compareTo(mark.position().key() + Character.MAX_VALUE) > 0) {
            return null;
        }
        reports.pollFirstEntry();
        if (!unstored.remove(first.getKey())) {
            storedReports.delete(first.getKey());
        }
        return first.getValue().report();
    }

    /** Keeps a mark in its place, with the next thing that it asks for. */
    void advance(BatchBarrier mark, BatchBarrier.Stage next) {
        take(mark).forEach(copy -> add(copy.at(next, copy.partition())));
    }

    void remove(BatchBarrier mark) {
        take(mark).forEach(copy -> storedMarks.delete(key(copy)));
    }

    private Collection<BatchBarrier> take(BatchBarrier mark) {
        return Objects.requireNonNull(marks.remove(mark.position().key())).values();
    }

    void writeBack() {
        unstored.forEach(key -> storedReports.put(key, Objects.requireNonNull(reports.get(key))));
        unstored.clear();
    }
}
