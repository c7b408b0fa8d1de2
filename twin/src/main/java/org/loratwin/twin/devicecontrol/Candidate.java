package org.loratwin.twin.devicecontrol;

/**
 * A legal setting, with what it costs and what it would lose. A loss here is the share of measurements that the target is
 * held against.
 *
 * @param loss the best estimate, over the long term
 * @param provenLoss what it loses at least, as far as the long-term gaps can tell
 * @param provenRecentLoss the same, if the link stays as it has lately been
 */
record Candidate(Setting setting, double airtimeMs, double loss, double provenLoss, double provenRecentLoss) {}
