package org.loratwin.topology.store;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values that were used last, on the heap. A changed one is written when it is evicted, or before a commit. */
public final class WriteBackCache<V> {
    private final int capacity;
    private final Function<String, @Nullable V> reader;
    private final BiConsumer<String, V> writer;
    private final LinkedHashMap<String, V> values = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<String, V> changed = new LinkedHashMap<>();

    public WriteBackCache(int capacity, Function<String, @Nullable V> reader, BiConsumer<String, V> writer) {
        this.capacity = capacity;
        this.reader = reader;
        this.writer = writer;
    }

    public @Nullable V get(String key) {
        V value = values.get(key);
        if (value == null) {
            value = reader.apply(key);
            if (value != null) {
                keep(key, value);
            }
        }
        return value;
    }

    /** Takes a new value, or one that is being changed in place. */
    public void put(String key, V value) {
        changed.put(key, value);
        keep(key, value);
    }

    public void writeBack() {
        changed.forEach(writer);
        changed.clear();
    }

    private void keep(String key, V value) {
        if (values.put(key, value) == null && values.size() > capacity) {
            String eldest = values.keySet().iterator().next();
            values.remove(eldest);
            V unwritten = changed.remove(eldest);
            if (unwritten != null) {
                writer.accept(eldest, unwritten);
            }
        }
    }
}
