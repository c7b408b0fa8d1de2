package org.loratwin.connectors.client;

/** The waits between tries of a source or a sink: 0.25 s, doubling up to 15 s. */
public final class Backoff {
    private static final long FIRST_MS = 250;
    private static final long LONGEST_MS = 15_000;

    private long nextMs = FIRST_MS;

    public long nextMs() {
        long waitMs = nextMs;
        nextMs = Math.min(LONGEST_MS, 2 * nextMs);
        return waitMs;
    }

    public void reset() {
        nextMs = FIRST_MS;
    }
}
