package org.loratwin.twin.device;

import org.loratwin.twin.frame.Device;

/**
 * A frame to send to a device, to set its r.
 *
 * @param replyTo as in the device's latest uplink
 * @param attempt from 1
 * @param issuedMs on the wall clock
 */
public record Downlink(
        Device device,
        String replyTo,
        String decisionId,
        int redundancy,
        int port,
        String payloadHex,
        int attempt,
        long issuedMs) {}
