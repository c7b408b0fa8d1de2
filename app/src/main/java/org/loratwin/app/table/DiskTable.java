package org.loratwin.app.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;

/**
 * Values by key, in the order of their keys. A stream reads a few rows at a time and holds nothing open, so it needs no
 * closing, and may show changes that are made meanwhile.
 */
public final class DiskTable<V> {
    /** The first read is short, as most streams end after a page. */
    private static final int FIRST_READ_ROWS = 8;

    private static final int LARGEST_READ_ROWS = 1024;
    /** UTF-8 never has this byte, so it sorts after all that can follow a prefix. */
    private static final byte AFTER_ALL = (byte) 0xFF;

    private final TableStore store;
    private final String name;
    private final Function<V, byte[]> encoder;
    private final Function<byte[], V> decoder;

    DiskTable(TableStore store, String name, Function<V, byte[]> encoder, Function<byte[], V> decoder) {
        this.store = store;
        this.name = name;
        this.encoder = encoder;
        this.decoder = decoder;
    }

    public @Nullable V get(String key) {
        return store.call((db, writing) -> Optional.ofNullable(db.get(bytes(key))))
                .map(decoder)
                .orElse(null);
    }

    /** Stores a value, or deletes the key for null. */
    public void put(String key, @Nullable V value) {
        putEncoded(key, value == null ? null : encoder.apply(value));
    }

    /** Stores a value that is encoded already, or deletes the key for null. */
    public void putEncoded(String key, byte @Nullable [] value) {
        store.call((db, writing) -> {
            if (value == null) {
                db.delete(writing, bytes(key));
            } else {
                db.put(writing, bytes(key), value);
            }
            return true;
        });
    }

    /** Returns all rows as another decoder reads them, such as one that needs only their first part. */
    public <W> Stream<W> ascendingAs(Function<byte[], W> other) {
        return StreamSupport.stream(new Rows(bytes(""), append(bytes(""), AFTER_ALL), true), false)
                .map(other);
    }

    /** Returns the values whose keys start with a prefix. */
    public Stream<V> ascending(String prefix) {
        return stream(bytes(prefix), append(bytes(prefix), AFTER_ALL), true);
    }

    public Stream<V> descending(String prefix) {
        return stream(bytes(prefix), append(bytes(prefix), AFTER_ALL), false);
    }

    /** Returns the values from one key up to another, which is left out; the highest key comes first. */
    public Stream<V> descending(String from, String before) {
        return stream(bytes(from), bytes(before), false);
    }

    private byte[] bytes(String key) {
        return (name + key).getBytes(UTF_8);
    }

    private static byte[] append(byte[] key, byte last) {
        byte[] longer = Arrays.copyOf(key, key.length + 1);
        longer[key.length] = last;
        return longer;
    }

    private Stream<V> stream(byte[] from, byte[] before, boolean ascending) {
        return StreamSupport.stream(new Rows(from, before, ascending), false).map(decoder);
    }

    /** A range of keys, which shrinks as it is read. */
    private final class Rows extends Spliterators.AbstractSpliterator<byte[]> {
        private final boolean ascending;
        private final Deque<byte[]> values = new ArrayDeque<>();
        private byte[] from;
        private byte[] before;
        private int rowsPerRead = FIRST_READ_ROWS;
        private boolean exhausted;

        Rows(byte[] from, byte[] before, boolean ascending) {
            super(Long.MAX_VALUE, ORDERED | NONNULL);
            this.from = from;
            this.before = before;
            this.ascending = ascending;
        }

        @Override
        public boolean tryAdvance(Consumer<? super byte[]> action) {
            if (values.isEmpty() && !exhausted) {
                exhausted = Arrays.compareUnsigned(from, before) >= 0 || store.call((db, writing) -> read(db));
                rowsPerRead = Math.min(LARGEST_READ_ROWS, 4 * rowsPerRead);
            }
            if (values.isEmpty()) {
                return false;
            }
            action.accept(values.remove());
            return true;
        }

        /** Returns whether it has reached the range's end. */
        private boolean read(RocksDB db) throws RocksDBException {
            try (Slice lower = new Slice(from);
                    Slice upper = new Slice(before);
                    ReadOptions range =
                            new ReadOptions().setIterateLowerBound(lower).setIterateUpperBound(upper);
                    RocksIterator row = db.newIterator(range)) {
                Runnable start = ascending ? row::seekToFirst : row::seekToLast;
                Runnable step = ascending ? row::next : row::prev;
                for (start.run(); row.isValid(); step.run()) {
                    values.add(row.value());
                    if (values.size() == rowsPerRead) {
                        from = ascending ? append(row.key(), (byte) 0) : from;
                        before = ascending ? before : row.key();
                        return false;
                    }
                }
                row.status();
                return true;
            }
        }
    }
}
