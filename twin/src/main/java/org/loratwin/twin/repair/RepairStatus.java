package org.loratwin.twin.repair;

import java.util.Locale;

/**
 * How repair stands with one device.
 *
 * @param awaited the missing measurements that it is still expected to bring
 * @param requests all that were ever sent
 * @param unanswered the latest requests in a row to which nothing came
 */
public record RepairStatus(Phase phase, long awaited, long requests, int unanswered) {
    /** What the planner is doing, or why it does nothing. */
    public enum Phase {
        /** Repair is off, or the frames come from a recording. */
        OFF,
        /** Nothing is missing that the log could hold. */
        COMPLETE,
        /** The next request waits for the device's turn, or for more gaps to share it. */
        WAITING,
        /** A request is out, and its answer is due or coming in. */
        ASKED,
        /** The day's downlinks are spent. */
        BUDGET_SPENT,
        /** The regular frames leave no airtime within the duty cycle or the allowance. */
        NO_AIRTIME,
        /** Several requests in a row went unanswered, so it is asked ever less often. */
        NOT_ANSWERING;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
