package org.loratwin.twin.frame;

/**
 * Decides whether a frame that its gateway dates well before the server waited in the gateway's buffer, or met a slow
 * clock. A slow clock's lag stays the same from frame to frame, and a buffer's shrinks as it empties.
 *
 * @param timeMs the gateway's time of the device's newest frame
 * @param lagMs how much later the server had it; 0 if at once
 */
public record GatewayClock(long timeMs, long lagMs) {
    public static final GatewayClock ON_TIME = new GatewayClock(0, 0);

    /** Frames that reach the server this close together are being flushed. */
    private static final long FLUSH_MS = 10_000;

    static GatewayClock of(Uplink uplink) {
        long lagMs = uplink.reception().gatewayLagMs();
        return lagMs == 0 ? ON_TIME : new GatewayClock(uplink.timeMs() - lagMs, lagMs);
    }

    /** Returns whether this frame and the next reached the server together, although they were heard apart. */
    boolean flushedWith(GatewayClock next) {
        long heardApartMs = next.timeMs - timeMs;
        long deliveredApartMs = heardApartMs + next.lagMs - lagMs;
        return lagMs > 0
                && deliveredApartMs >= 0
                && deliveredApartMs < FLUSH_MS
                && heardApartMs > 2 * deliveredApartMs + 1000;
    }

    /**
     * Returns whether the next frame is to be dated by its gateway.
     *
     * @param step from the newest frame's counter to the next one's
     * @param lastMs the time that the newest frame was given
     */
    boolean believes(GatewayClock next, long step, long lastMs, PeriodEstimate period) {
        long heardApartMs = next.timeMs - timeMs;
        boolean believed = lagMs > 0 && lastMs == timeMs;
        if (believed && step <= 0 && heardApartMs <= 0) {
            return true;
        }
        if (lagMs > 0 && 10 * Math.abs(lagMs - next.lagMs) <= Math.abs(heardApartMs)) {
            return false;
        }
        if (believed && step > 0 && heardApartMs > 0 && next.lagMs < lagMs) {
            return true;
        }
        double dueMs = lastMs + step * period.periodMs();
        double errorMs = Math.abs(next.timeMs - dueMs);
        return period.known()
                && errorMs < (0.5 + 0.05 * Math.abs(step)) * period.periodMs()
                && 4 * errorMs < Math.abs(next.timeMs + next.lagMs - dueMs);
    }
}
