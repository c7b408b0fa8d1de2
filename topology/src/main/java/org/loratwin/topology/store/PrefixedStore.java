package org.loratwin.topology.store;

import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codec;
import org.loratwin.topology.topic.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The values of one kind in a store, under keys with a common prefix. Kinds share a store, as each costs a RocksDB. */
public final class PrefixedStore<V> {
    private static final Logger LOG = LoggerFactory.getLogger(PrefixedStore.class);
    private static final Serializer<String> KEYS = new StringSerializer();

    private final KeyValueStore<String, byte[]> store;
    private final String prefix;
    private final Codec<V> codec;

    public PrefixedStore(KeyValueStore<String, byte[]> store, String name, Codec<V> codec) {
        this.store = store;
        this.prefix = name + "/";
        this.codec = codec;
    }

    /** Returns the builder of a RocksDB store with a changelog. */
    public static StoreBuilder<KeyValueStore<String, byte[]>> builder(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
                .withLoggingEnabled(Topic.COMPACTED);
    }

    /** Returns the value, or null if there is none or it is damaged. */
    public @Nullable V get(String key) {
        byte[] bytes = store.get(prefix + key);
        return bytes == null ? null : decode(bytes);
    }

    public void put(String key, V value) {
        byte[] bytes = codec.encode(value);
        Topic.checkSize(key, bytes);
        store.put(prefix + key, bytes);
    }

    public void delete(String key) {
        store.put(prefix + key, null);
    }

    /** Visits the entries whose keys start with that text, in the order of their keys. */
    public void forEach(String keyPrefix, BiConsumer<String, V> visitor) {
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix + keyPrefix, KEYS)) {
            entries.forEachRemaining(entry -> {
                V value = decode(entry.value);
                if (value != null) {
                    visitor.accept(entry.key.substring(prefix.length()), value);
                }
            });
        }
    }

    /** Returns the number of entries, which takes a pass over them. */
    public long count() {
        long count = 0;
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix, KEYS)) {
            for (; entries.hasNext(); entries.next()) {
                count++;
            }
        }
        return count;
    }

    /** A damaged record on a changelog would otherwise stop its task at every start. */
    private @Nullable V decode(byte[] bytes) {
        try {
            return codec.decode(bytes);
        } catch (RuntimeException e) {
            LOG.error("A stored value under {} cannot be decoded, and is left out: {}", prefix, e.getMessage());
            return null;
        }
    }
}
