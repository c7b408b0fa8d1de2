package org.loratwin.twin.measurement;

import java.util.Locale;

/** The way that a measurement came. */
public enum Via {
    /** As the newest of its own frame. */
    DIRECT,
    /** As a copy in a later frame. */
    REPEAT,
    /** Solved from the combinations in later frames. */
    CODE,
    /** From the device's log, on request. */
    REPAIR;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** Returns the name in public output. */
    public String label() {
        return label;
    }
}
