package org.loratwin.app.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.store.BoundedRocksDb;
import org.rocksdb.AbstractNativeReference;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteOptions;

/**
 * A RocksDB that holds named tables. It starts empty and keeps no log, because all that it holds can be read again from
 * Kafka. So it needs neither recovery nor migration. Any thread may use it.
 */
public final class TableStore implements AutoCloseable {
    private static final int BLOOM_BITS_PER_KEY = 10;

    static {
        RocksDB.loadLibrary();
    }

    private final Path folder;
    private final BloomFilter filter = new BloomFilter(BLOOM_BITS_PER_KEY);
    private final Options options = new Options();
    private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
    private final RocksDB db;
    private final Set<String> names = ConcurrentHashMap.newKeySet();
    /** A call into a closed RocksDB would crash the process, so closing waits for those under way. */
    private final ReadWriteLock use = new ReentrantReadWriteLock();

    private boolean closed;

    /** The store has failed, as on a full disk. Like a failure of Kafka, it is never blamed on the record at hand. */
    static final class StoreException extends KafkaException {
        private static final long serialVersionUID = 1L;

        StoreException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    interface Call<T> {
        T on(RocksDB db, WriteOptions writing) throws RocksDBException;
    }

    /** Takes a folder for itself, and deletes what is in it. */
    public TableStore(Path folder) {
        this.folder = folder;
        options.setCreateIfMissing(true)
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setAvoidFlushDuringShutdown(true)
                .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
                .setTableFormatConfig(new BlockBasedTableConfig().setFilterPolicy(filter));
        new BoundedRocksDb().setConfig("tables", options, Map.of());
        try {
            Utils.delete(folder.toFile());
            db = RocksDB.open(options, Files.createDirectories(folder).toString());
        } catch (IOException | RocksDBException e) {
            throw new StoreException("cannot keep the read model in " + folder, e);
        }
    }

    /** Makes a table. */
    public <V> DiskTable<V> table(String name, Function<V, byte[]> encoder, Function<byte[], V> decoder) {
        if (!names.add(name)) {
            throw new IllegalArgumentException("there is a table " + name + " already");
        }
        return new DiskTable<>(this, TableKeys.text(name), encoder, decoder);
    }

    <T> T call(Call<T> call) {
        use.readLock().lock();
        try {
            if (closed) {
                throw new StoreException("the service is stopping", null);
            }
            return call.on(db, unlogged);
        } catch (RocksDBException e) {
            throw new StoreException("the read model in " + folder + " has failed", e);
        } finally {
            use.readLock().unlock();
        }
    }

    @Override
    public void close() throws IOException {
        use.writeLock().lock();
        try {
            closed = true;
            List.<AbstractNativeReference>of(db, unlogged, options, filter).forEach(AbstractNativeReference::close);
            Utils.delete(folder.toFile());
        } finally {
            use.writeLock().unlock();
        }
    }
}
