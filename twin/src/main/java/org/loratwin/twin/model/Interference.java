package org.loratwin.twin.model;

import org.loratwin.twin.allocation.FramePlan;

/** How many frames are taken to interfere with a given one. */
public enum Interference {
    /** Every frame that overlaps it beyond the spare preamble symbols. This agrees with simulation. */
    OVERLAP,
    /** As the paper prints it: the frames on air at one instant, which is about half as many. */
    PAPER;

    /** Returns v(r), the mean number of interferers. */
    public double meanInterferers(FramePlan plan, int r, int sensors, int channels) {
        double airtimeMs = plan.airtimeMs(r);
        double windowMs = this == PAPER ? airtimeMs : 2 * (airtimeMs - Receiver.harmlessOverlapMs(plan.modulation()));
        return Math.max(0, sensors - 1) * windowMs / (1000 * plan.periodSeconds() * channels);
    }
}
