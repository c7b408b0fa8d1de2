package org.loratwin.twin.device;

import org.loratwin.twin.frame.Device;

/**
 * A frame to send to a device, to set its r or to ask for repair.
 *
 * @param replyTo as in the device's latest uplink
 * @param decisionId for a repair request, {@link #REPAIR_PREFIX} and the numbers of the measurements
 * @param redundancy for a repair request, the r that the device sends
 * @param attempt from 1
 * @param issuedMs on the wall clock
 * @param expiresMs when the network server should discard it, if it is still unsent; 0 for never
 */
public record Downlink(
        Device device,
        String replyTo,
        String decisionId,
        int redundancy,
        int port,
        String payloadHex,
        int attempt,
        long issuedMs,
        long expiresMs) {
    public static final String REPAIR_PREFIX = "repair/";
}
