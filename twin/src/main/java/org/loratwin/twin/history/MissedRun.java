package org.loratwin.twin.history;

/** A device's frames in a row that were not heard, between the times of two that were. */
public record MissedRun(long fromMs, long toMs, long frames) {
    public long lengthMs() {
        return toMs - fromMs;
    }
}
