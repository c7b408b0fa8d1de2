package org.loratwin.topology.message;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Uplink;

/**
 * An uplink on its way in.
 *
 * @param realTime false if it comes from a recording, and so must never cause a downlink
 * @param position null unless it is part of a feed
 */
public record UplinkEnvelope(
        Uplink uplink, boolean realTime, @Nullable FeedPosition position) {}
