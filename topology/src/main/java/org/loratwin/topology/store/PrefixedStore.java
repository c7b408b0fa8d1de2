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
import org.loratwin.topology.message.Topic;

/** The values of one kind in a store, under keys with a common prefix. Kinds share a store, as each costs a RocksDB. */
public final class PrefixedStore<V> {
    private static final Serializer<String> KEYS = new StringSerializer();

    private final KeyValueStore<String, byte[]> store;
    private final String prefix;
    private final Class<V> kind;

    public PrefixedStore(KeyValueStore<String, byte[]> store, String name, Class<V> kind) {
        this.store = store;
        this.prefix = name + "/";
        this.kind = kind;
    }

    /** Returns a RocksDB store with a changelog. */
    public static StoreBuilder<KeyValueStore<String, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
                .withLoggingEnabled(Topic.COMPACTED);
    }

    public @Nullable V get(String key) {
        byte[] bytes = store.get(prefix + key);
        return bytes == null ? null : Codec.decode(bytes, kind);
    }

    public void put(String key, V value) {
        store.put(prefix + key, Codec.encode(value));
    }

    public void delete(String key) {
        store.put(prefix + key, null);
    }

    /** Visits the entries whose keys start with that text, in the order of their keys. */
    public void forEach(String keyPrefix, BiConsumer<String, V> visitor) {
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix + keyPrefix, KEYS)) {
            entries.forEachRemaining(
                    entry -> visitor.accept(entry.key.substring(prefix.length()), Codec.decode(entry.value, kind)));
        }
    }
}
