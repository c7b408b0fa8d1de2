package org.loratwin.twin.site;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Frame;

/**
 * A device that has left a cell, whose last gaps wait until other devices' reports show whether the site was silent.
 *
 * @param untilMs the time up to which the site must have been heard
 * @param firstElsewhere its first frame in another cell, if frames were lost just before it; those belong to this cell
 */
public record Departure(
        String deviceId,
        int spreadingFactor,
        long untilMs,
        @Nullable Frame firstElsewhere) {}
