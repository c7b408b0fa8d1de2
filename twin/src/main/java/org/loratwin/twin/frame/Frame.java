package org.loratwin.twin.frame;

import org.loratwin.twin.radio.Signal;

/**
 * A received frame, as evidence about its link.
 *
 * @param counter keeps rising through a wrap, and starts anew with a session
 * @param missed the frames lost just before this one
 * @param outage whether those were lost in an outage, and so are no evidence about r
 * @param payloadBytes the application payload's size; -1 if unknown
 * @param redundancy the frame's r; -1 if it carries no measurement
 * @param frequencyHz 0 if unknown
 * @param rssiDbm at the best gateway; NaN if unknown
 * @param snrDb at the best gateway; NaN if unknown
 * @param gateways how many heard it; 0 if unknown
 */
public record Frame(
        long counter,
        long timeMs,
        long missed,
        boolean sessionStart,
        boolean outage,
        int payloadBytes,
        int redundancy,
        long frequencyHz,
        float rssiDbm,
        float snrDb,
        int gateways) {
    /** A longer gap is an outage. */
    public static final int LONGEST_GAP = 64;

    /** Returns the signal's power, or NaN if unknown. */
    public double signalDbm() {
        return Signal.powerDbm(rssiDbm, snrDb);
    }

    /** Returns this frame with another gap before it. */
    public Frame afterGap(long frames, boolean inOutage) {
        return new Frame(
                counter,
                timeMs,
                frames,
                sessionStart,
                inOutage,
                payloadBytes,
                redundancy,
                frequencyHz,
                rssiDbm,
                snrDb,
                gateways);
    }
}
