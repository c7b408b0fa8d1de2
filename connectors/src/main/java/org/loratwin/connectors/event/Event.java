package org.loratwin.connectors.event;

import org.loratwin.twin.frame.Uplink;

/** What a network server said. */
public sealed interface Event {
    /**
     * An uplink, with the best time that the event holds. That may be implausible, or {@link Times#NONE}.
     *
     * @param serverDeviceId the name under which the server takes downlinks for the device
     */
    record Up(Uplink uplink, Dialect dialect, String serverDeviceId) implements Event {}

    /** A sound event that is no uplink, such as a join. */
    record Other(String type) implements Event {}
}
