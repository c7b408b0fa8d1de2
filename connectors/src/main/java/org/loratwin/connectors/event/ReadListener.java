package org.loratwin.connectors.event;

import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.warning.Warning;

/** Receives what a reader finds in one file, in the file's order. */
public interface ReadListener {
    /** Takes an uplink whose time may be implausible or missing. */
    void uplink(Uplink uplink);

    /** Takes a sound event that is no uplink. */
    void other(String type);

    void reject(long line, String reason, String excerpt);

    /** Takes a sentence for the user about how the file was read. */
    void note(String text);

    /** Takes a reason to doubt the counts. Of those with the same code and device, the user sees the first. */
    void warning(Warning warning);

    default void event(Event event) {
        if (event instanceof Event.Up up) {
            uplink(up.uplink());
        } else if (event instanceof Event.Other other) {
            other(other.type());
        }
    }
}
