package org.loratwin.app.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Events in order of time, such as decisions. Each is also listed under its groups, such as its site or its device. One
 * thread adds, and any may read.
 */
public final class HistoryTable<V> {
    /** The group of all events. */
    public static final String ALL = "";

    private final DiskTable<V> events;
    private final DiskTable<String> keysByGroup;
    private final Function<V, String> order;
    private final Function<V, List<String>> groups;
    private final AtomicLong size = new AtomicLong();

    /** {@code order} gives a key of {@link TableKeys}, which is an event's own and sorts by time. */
    public HistoryTable(
            TableStore store,
            String name,
            DiskTable<V> events,
            Function<V, String> order,
            Function<V, List<String>> groups) {
        this.events = events;
        this.order = order;
        this.groups = groups;
        keysByGroup = store.table(name + " by group", key -> key.getBytes(UTF_8), key -> new String(key, UTF_8));
    }

    /** Returns false for an event that it has already. */
    public boolean add(V event) {
        String key = order.apply(event);
        if (events.get(key) != null) {
            return false;
        }
        List<String> listedUnder = groups.apply(event);
        events.put(key, event);
        listedUnder.forEach(group -> keysByGroup.put(TableKeys.text(group) + key, key));
        size.incrementAndGet();
        return true;
    }

    public long count(String group) {
        return group.equals(ALL)
                ? size.get()
                : keysByGroup.ascending(TableKeys.text(group)).count();
    }

    public Stream<V> oldestFirst() {
        return events.ascending("");
    }

    public Stream<V> newestFirst(String group) {
        return group.equals(ALL)
                ? events.descending("")
                : keysByGroup.descending(TableKeys.text(group)).map(key -> requireNonNull(events.get(key)));
    }
}
