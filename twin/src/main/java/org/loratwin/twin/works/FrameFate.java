package org.loratwin.twin.works;

/**
 * What became of a frame, in the order of the hurdles that it has to take at a gateway. With several gateways, a frame's
 * fate is that at the gateway where it came furthest.
 */
public enum FrameFate {
    WEAK,
    BLOCKED,
    BAD_CHANNEL,
    COLLIDED,
    GATEWAY_SENDING,
    GATEWAY_DOWN,
    OUTAGE,
    RECEIVED
}
