package org.loratwin.topology.message;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.ledger.Uplink;

/**
 * An uplink on its way in.
 *
 * @param live false if it comes from a recording, and so must never cause a downlink
 * @param position null unless it is part of a feed
 */
public record Arrival(Uplink uplink, boolean live, @Nullable Position position) {}
