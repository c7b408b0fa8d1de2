package org.loratwin.topology.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Values on the heap, of which the changed ones are written before a commit.
 *
 * <p>Devices send round-robin, so LRU would evict each entry just before its next use. When the cache is full, new
 * keys are therefore written straight to the store, and only an entry that has long been unused is evicted.
 */
public final class WriteBackCache<V> {
    /** A value is long unused after this many times as many changes as the cache has places. */
    private static final int IDLE_CYCLES = 16;

    private final int capacity;
    private final Function<String, @Nullable V> reader;
    private final BiConsumer<String, V> writer;
    private final Map<String, Slot<V>> slots = new HashMap<>();
    private final List<Slot<V>> changed = new ArrayList<>();
    private long changes;

    private static final class Slot<V> {
        final String key;
        V value;
        long usedAt;
        boolean changed;

        Slot(String key, V value) {
            this.key = key;
            this.value = value;
        }
    }

    public WriteBackCache(int capacity, Function<String, @Nullable V> reader, BiConsumer<String, V> writer) {
        this.capacity = capacity;
        this.reader = reader;
        this.writer = writer;
    }

    /** Returns a value; after changing it, {@link #put} it. */
    public @Nullable V get(String key) {
        Slot<V> slot = slots.get(key);
        return slot == null ? reader.apply(key) : slot.value;
    }

    @SuppressWarnings("ReferenceEquality") // Storing the same reference again would only give the collector work.
    public void put(String key, V value) {
        if (++changes % ((long) IDLE_CYCLES * capacity) == 0) {
            slots.values().removeIf(slot -> !slot.changed && changes - slot.usedAt >= (long) IDLE_CYCLES * capacity);
        }
        Slot<V> slot = slots.get(key);
        if (slot == null && slots.size() >= capacity) {
            writer.accept(key, value);
            return;
        }
        if (slot == null) {
            slot = new Slot<>(key, value);
            slots.put(key, slot);
        } else if (slot.value != value) {
            slot.value = value;
        }
        slot.usedAt = changes;
        if (!slot.changed) {
            slot.changed = true;
            changed.add(slot);
        }
    }

    /** Drops a value without writing it. */
    public void remove(String key) {
        Slot<V> slot = slots.remove(key);
        if (slot != null) {
            slot.changed = false;
        }
    }

    public void writeBack() {
        for (Slot<V> slot : changed) {
            if (slot.changed) {
                slot.changed = false;
                writer.accept(slot.key, slot.value);
            }
        }
        changed.clear();
    }
}
