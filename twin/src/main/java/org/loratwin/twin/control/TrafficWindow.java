package org.loratwin.twin.control;

/** Recent traffic in two halves; when the newer is full, the older is dropped. */
public record TrafficWindow(TrafficCounts older, TrafficCounts newer) {
    public static final TrafficWindow EMPTY = new TrafficWindow(TrafficCounts.NONE, TrafficCounts.NONE);

    /** A half holds this many lost measurements at the target, enough to tell the target from twice as much. */
    private static final int LOSSES_PER_HALF = 20;

    /** Returns the frames that fill one half in a cell of that many devices. */
    public static long halfFrames(Policy policy, int devices) {
        return Math.max(policy.throttle().framesNeeded(devices), (long) (LOSSES_PER_HALF / policy.target()));
    }

    public TrafficWindow plus(TrafficCounts more, long halfFrames) {
        return newer.frames().expected() >= halfFrames
                ? new TrafficWindow(newer, more)
                : new TrafficWindow(older, newer.plus(more));
    }

    public TrafficCounts total() {
        return older.plus(newer);
    }
}
