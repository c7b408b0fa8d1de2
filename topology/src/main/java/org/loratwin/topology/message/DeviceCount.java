package org.loratwin.topology.message;

/** How many devices one partition holds, and how many uplinks of further ones it has ever refused. */
public record DeviceCount(int partition, long devices, long refusedUplinks) {}
