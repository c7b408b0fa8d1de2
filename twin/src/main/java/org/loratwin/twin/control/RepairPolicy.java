package org.loratwin.twin.control;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Whether and how devices are asked for missing measurements.
 *
 * @param log how many measurements a device's log holds
 * @param airtimePerDay what a device may send in a day, its regular frames included; null for the duty cycle alone
 */
public record RepairPolicy(
        boolean enabled, int log, @Nullable Duration airtimePerDay) {
    public static final RepairPolicy OFF = new RepairPolicy(false, 1024, null);
}
