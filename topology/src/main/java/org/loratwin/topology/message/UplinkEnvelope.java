package org.loratwin.topology.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.Default;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.Uplink;

/**
 * An uplink on its way in.
 *
 * @param realTime false if it comes from a recording, and so must never cause a downlink
 * @param position null unless it is part of a feed
 * @param blindSpans the recent spans in which its source was not listened to
 */
public record UplinkEnvelope(
        Uplink uplink, boolean realTime, @Nullable FeedPosition position, List<BlindSpan> blindSpans) {
    @Default
    public UplinkEnvelope {}

    /** Creates one from a source that misses nothing. */
    public UplinkEnvelope(Uplink uplink, boolean realTime, @Nullable FeedPosition position) {
        this(uplink, realTime, position, List.of());
    }
}
