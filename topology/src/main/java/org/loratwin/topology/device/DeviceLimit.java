package org.loratwin.topology.device;

import java.util.HashMap;
import java.util.Map;
import org.loratwin.topology.message.DeviceCount;

/**
 * The most devices that all partitions together may hold. This process's tasks share one, so it knows their counts at
 * once; it learns those of other instances when they commit.
 */
public final class DeviceLimit {
    public static final int DEFAULT_MAX_DEVICES = 1_000_000;

    private final int maxDevices;
    private final Map<Integer, DeviceCount> committed = new HashMap<>();
    private final Map<Integer, Long> local = new HashMap<>();

    public DeviceLimit(int maxDevices) {
        this.maxDevices = maxDevices;
    }

    public DeviceLimit() {
        this(DEFAULT_MAX_DEVICES);
    }

    public int maxDevices() {
        return maxDevices;
    }

    /** Takes a count that any instance has published. */
    public synchronized void committed(DeviceCount count) {
        committed.put(count.partition(), count);
    }

    /** Returns the uplinks that all partitions have ever refused. */
    public synchronized long refusedUplinks() {
        return committed.values().stream()
                .mapToLong(DeviceCount::refusedUplinks)
                .sum();
    }

    synchronized void open(int partition, long devices) {
        local.put(partition, devices);
    }

    synchronized void close(int partition) {
        local.remove(partition);
    }

    /** Counts one more device in an open partition, unless the limit is reached. */
    synchronized boolean tryAdd(int partition) {
        long devices = 0;
        for (long count : local.values()) {
            devices += count;
        }
        for (DeviceCount count : committed.values()) {
            devices += local.containsKey(count.partition()) ? 0 : count.devices();
        }
        if (devices >= maxDevices) {
            return false;
        }
        local.merge(partition, 1L, Long::sum);
        return true;
    }

    synchronized void remove(int partition) {
        local.merge(partition, -1L, Long::sum);
    }
}
