package org.loratwin.twin.control;

/** Recent traffic in two halves; when the newer is full, the older is dropped. */
public record Window(Traffic older, Traffic newer) {
    public static final Window EMPTY = new Window(Traffic.NONE, Traffic.NONE);

    /** A half holds this many lost measurements at the target, enough to tell the target from twice as much. */
    private static final int LOSSES_PER_HALF = 20;

    /** Returns the frames that fill one half in a cell of that many devices. */
    public static long halfFrames(Policy policy, int devices) {
        return Math.max(policy.calm().framesNeeded(devices), (long) (LOSSES_PER_HALF / policy.target()));
    }

    public Window plus(Traffic more, long halfFrames) {
        return newer.frames().expected() >= halfFrames ? new Window(newer, more) : new Window(older, newer.plus(more));
    }

    public Traffic total() {
        return older.plus(newer);
    }
}
