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
public record DownlinkPolicy(boolean enabled, int dailyBudget, int maxAttempts, int retryAfterFrames, Duration maxAge) {
    public static final DownlinkPolicy OFF = new DownlinkPolicy(false, 4, 8, 4, Duration.ofMinutes(10));
}
