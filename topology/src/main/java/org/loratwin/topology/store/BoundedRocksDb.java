package org.loratwin.topology.store;

import java.lang.management.ManagementFactory;
import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.IndexType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Makes all stores of a process share one block cache, which their write buffers and indexes count against. */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    /** Keeps a small network's whole process within 512 MiB. */
    private static final long LEAST_BYTES = 80L << 20;

    private static final long TOTAL_BYTES = totalBytes();
    private static final long WRITE_BUFFERS_BYTES = TOTAL_BYTES / 2;
    private static final int SHARD_BITS = 3;
    private static final Cache CACHE = new LRUCache(TOTAL_BYTES, SHARD_BITS, false, 0.3);
    private static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(WRITE_BUFFERS_BYTES, CACHE);

    /** A limit on the heap is the user's word on how much the process may take, while Java's own goes by the machine. */
    private static long totalBytes() {
        boolean limited = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .anyMatch(option -> option.startsWith("-Xmx"));
        return Math.max(LEAST_BYTES, limited ? Runtime.getRuntime().maxMemory() / 3 : 0);
    }

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        // A large file's whole index and filter take megabytes, which would be read again whenever the cache has
        // dropped them.
        table.setIndexType(IndexType.kTwoLevelIndexSearch)
                .setPartitionFilters(true)
                .setPinTopLevelIndexAndFilter(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(WRITE_BUFFERS);
    }

    @Override
    public void close(String store, Options options) {
        // The cache outlives every store.
    }
}
