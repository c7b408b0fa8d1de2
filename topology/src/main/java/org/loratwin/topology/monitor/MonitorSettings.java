package org.loratwin.topology.monitor;

import org.loratwin.twin.control.Policies;

/**
 * What the monitor topology needs to know.
 *
 * @param partitions of every topic
 * @param cachedDevices how many devices each partition keeps on the heap
 * @param downlinksPerMinute the most that all partitions together issue
 */
public record MonitorSettings(
        String prefix, int partitions, Policies policies, int cachedDevices, int downlinksPerMinute) {}
