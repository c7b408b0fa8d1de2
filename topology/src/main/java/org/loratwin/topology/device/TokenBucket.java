package org.loratwin.topology.device;

/** Lets events through at a steady rate, with no more than ten seconds' worth at once. */
final class TokenBucket {
    private static final double BURST_MS = 10_000;

    private final double perMs;
    private double credit = 1;
    private long lastMs;

    TokenBucket(double perMinute, long nowMs) {
        perMs = perMinute / 60_000;
        lastMs = nowMs;
    }

    boolean admit(long nowMs) {
        credit = Math.min(Math.max(1, perMs * BURST_MS), credit + perMs * Math.max(0, nowMs - lastMs));
        lastMs = nowMs;
        if (credit < 1) {
            return false;
        }
        credit--;
        return true;
    }
}
