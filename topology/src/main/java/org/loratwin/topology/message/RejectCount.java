package org.loratwin.topology.message;

/** How many rejects one partition has ever passed on; the rejects themselves expire. */
public record RejectCount(int partition, long rejected) {}
