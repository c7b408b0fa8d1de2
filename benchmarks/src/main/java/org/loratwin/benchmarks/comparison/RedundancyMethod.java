package org.loratwin.benchmarks.comparison;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Uplink;

/** A way of setting redundancy. It sees the uplinks, and nothing else. */
interface RedundancyMethod {
    /** What a sensor is told: the measurements to repeat in a frame, and how often to send each frame. */
    record Setting(int redundancy, int nbTrans) {}

    /** Returns the r that a sensor is installed with. */
    int initialRedundancy();

    /** Returns the downlink that answers an uplink, or null for none. The sensor's setting is as it has confirmed it. */
    default @Nullable Setting answer(Uplink uplink, Setting confirmed) {
        return null;
    }
}
