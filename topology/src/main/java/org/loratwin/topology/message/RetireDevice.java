package org.loratwin.topology.message;

import org.jspecify.annotations.Nullable;

/**
 * A request to forget a device until it is heard again.
 *
 * @param lastHeardMs retire it only if it has sent nothing after this time; null to retire it in any case
 */
public record RetireDevice(String deviceId, @Nullable Long lastHeardMs) {}
