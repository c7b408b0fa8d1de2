package org.loratwin.twin.downlink;

import org.jspecify.annotations.Nullable;

/**
 * News of a downlink, from the network server or from the connection to it.
 *
 * @param issuedMs tells which of the device's downlinks is meant; null where the server does not say, which means the last
 * @param reason why it waits or failed, in the server's words; else empty
 */
public record DownlinkReport(String deviceId, @Nullable Long issuedMs, DownlinkFate fate, String reason) {}
