package org.loratwin.app.response;

import java.time.Instant;

/** Times as the API writes them. */
final class IsoTimes {
    private IsoTimes() {}

    /** Returns the time in ISO 8601, in UTC. */
    static String time(long epochMs) {
        return Instant.ofEpochMilli(epochMs).toString();
    }
}
