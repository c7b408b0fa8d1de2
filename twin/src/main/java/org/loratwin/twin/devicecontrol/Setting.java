package org.loratwin.twin.devicecontrol;

import org.loratwin.twin.allocation.Scheme;

/** How a device protects its measurements. */
public record Setting(Scheme scheme, int redundancy) {
    /** With r = 0 the schemes are the same. */
    public Setting {
        scheme = redundancy == 0 ? Scheme.REPEAT : scheme;
    }

    public static Setting repeats(int redundancy) {
        return new Setting(Scheme.REPEAT, redundancy);
    }

    Setting withRedundancy(int other) {
        return new Setting(scheme, other);
    }
}
