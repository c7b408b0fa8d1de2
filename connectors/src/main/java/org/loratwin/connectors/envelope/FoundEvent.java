package org.loratwin.connectors.envelope;

import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.connectors.event.Times;

/** What was found in one place: an event, or the reason why it cannot be counted. */
public record FoundEvent(@Nullable Event event, String reason, String excerpt) {
    /** Starts the reason for JSON that is whole, but nobody's event. */
    public static final String UNKNOWN = "not an event of a known server";

    public static FoundEvent of(Event event) {
        return new FoundEvent(event, "", "");
    }

    public static FoundEvent rejected(String reason, String excerpt) {
        return new FoundEvent(null, reason, excerpt);
    }

    /** Returns the uplink event, or null for any other finding. */
    public Event.@Nullable Up up() {
        return event instanceof Event.Up up ? up : null;
    }

    /** Returns whether this is an uplink with no plausible time of its own. */
    public boolean undated(long latestMs) {
        Event.Up up = up();
        return up != null && !Times.plausible(up.uplink().timeMs(), latestMs);
    }

    /** Returns this with the time of what surrounds it, if it is an uplink that needs one. */
    public FoundEvent datedIfNeeded(long timeMs, long latestMs) {
        Event.Up up = up();
        if (up == null || !undated(latestMs) || !Times.plausible(timeMs, latestMs)) {
            return this;
        }
        return of(new Event.Up(up.uplink().at(timeMs), up.dialect(), up.serverDeviceId()));
    }

    public void tell(long line, ReadListener listener) {
        if (event == null) {
            listener.reject(line, reason, excerpt);
        } else {
            listener.event(event);
        }
    }
}
