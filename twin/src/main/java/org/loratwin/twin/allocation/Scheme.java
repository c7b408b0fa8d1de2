package org.loratwin.twin.allocation;

import java.util.Locale;

/** What the r redundant parts of a device's frames hold. */
public enum Scheme {
    /** The r measurements before the newest. */
    REPEAT,
    /** Linear combinations of a sliding window of measurements. */
    CODED;

    /** Returns the name in public output. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
