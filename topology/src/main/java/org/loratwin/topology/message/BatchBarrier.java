package org.loratwin.topology.message;

/**
 * Follows a feed's uplinks through every partition, and comes back on the progress topic when all before it is done.
 *
 * @param partition the one that passed it on last
 */
public record BatchBarrier(FeedPosition position, Stage stage, int partition) {
    /** What a barrier asks for. */
    public enum Stage {
        /** Count everything before it, and answer the requests that this causes. */
        BATCH,
        /** The feed is over: count what devices and cells hold back too, then review. */
        END,
        /** Refresh the estimates of the cells that have new frames. */
        REVIEW,
        /** Take the device updates before it. */
        NOTES
    }

    public BatchBarrier at(Stage next, int passedBy) {
        return new BatchBarrier(position, next, passedBy);
    }
}
