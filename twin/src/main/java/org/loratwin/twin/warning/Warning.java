package org.loratwin.twin.warning;

import org.jspecify.annotations.Nullable;

/**
 * A reason not to take a figure at face value. A user sees one per code and device.
 *
 * @param code the kind, in lower case with hyphens; programs rely on it, and docs/warnings.md lists all
 * @param device the device's ID; null if the warning is about a file or a source
 * @param message the cause, and then what to do
 */
public record Warning(String code, @Nullable String device, String message) {
    /** Returns a warning about a file or a source. */
    public static Warning general(String code, String message) {
        return new Warning(code, null, message);
    }
}
