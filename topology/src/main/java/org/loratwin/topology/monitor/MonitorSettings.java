package org.loratwin.topology.monitor;

import java.util.function.LongUnaryOperator;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.twin.control.Policies;

/**
 * What the monitor topology needs to know.
 *
 * @param partitions of every topic
 * @param cachedDevices how many devices each partition keeps on the heap
 * @param downlinksPerMinute the most that all partitions together issue
 * @param deviceClock turns the wall clock into the time by which devices live; only a simulation's differs
 */
public record MonitorSettings(
        String prefix,
        int partitions,
        Policies policies,
        int cachedDevices,
        int downlinksPerMinute,
        LongUnaryOperator deviceClock,
        DeviceLimit deviceLimit) {
    /** A cached device and its link take a few KiB; this leaves most of the heap to the view, the twin and the broker. */
    private static final int HEAP_BYTES_PER_CACHED_DEVICE = 32 << 10;

    /** Writing them all back must take a small part of a transaction's time. */
    private static final int MOST_CACHED_DEVICES = 120_000;

    public MonitorSettings(
            String prefix, int partitions, Policies policies, int cachedDevices, int downlinksPerMinute) {
        this(
                prefix,
                partitions,
                policies,
                cachedDevices,
                downlinksPerMinute,
                LongUnaryOperator.identity(),
                new DeviceLimit());
    }

    /** Returns the devices that each partition may cache in this process's heap. */
    public static int cachedDevices(int partitions) {
        return (int) Math.max(
                1,
                Math.min(MOST_CACHED_DEVICES, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CACHED_DEVICE)
                        / partitions);
    }
}
