package org.loratwin.twin.whatif;

import org.loratwin.twin.simulator.Sender;

/**
 * A device as another cell's twin meets it.
 *
 * @param sender its gateway and channel numbers are those of its own cell, and its powers those that the gateways see
 * @param gridSeconds the epoch time of one point of its grid, in place of the sender's phase
 * @param phaseRangeSeconds the width of the range in which that point may really lie
 */
public record Interferer(Sender sender, double gridSeconds, double phaseRangeSeconds) {}
