package org.loratwin.twin.control;

import java.time.Duration;

/**
 * Whether and how decisions become downlinks.
 *
 * @param dailyBudget the most downlinks for one device in any 24 hours
 * @param maxAttempts the downlinks after which a device is given up
 * @param retryAfterFrames how many frames at the wrong r show that a downlink was lost
 * @param maxAge an uplink older than this is backlog, and causes no downlink
 */
public record DownlinkPolicy(
        boolean enabled, int dailyBudget, int maxAttempts, int retryAfterFrames, Duration maxAge, RepairPolicy repair) {
    public static final DownlinkPolicy OFF = new DownlinkPolicy(false, 4, 8, 4, Duration.ofMinutes(10));

    /** Creates a policy without repair. */
    public DownlinkPolicy(boolean enabled, int dailyBudget, int maxAttempts, int retryAfterFrames, Duration maxAge) {
        this(enabled, dailyBudget, maxAttempts, retryAfterFrames, maxAge, RepairPolicy.OFF);
    }
}
