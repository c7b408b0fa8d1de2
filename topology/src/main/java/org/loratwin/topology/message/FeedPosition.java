package org.loratwin.topology.message;

import java.util.HexFormat;

/**
 * An uplink's place in a feed, by which its reports are put back in order after crossing partitions.
 *
 * @param run when the feed began, in epoch milliseconds
 * @param index from 1
 */
public record FeedPosition(long run, long index) {
    /** Returns a text that sorts as positions do. */
    public String key() {
        return HexFormat.of().toHexDigits(run) + HexFormat.of().toHexDigits(index);
    }
}
