package org.loratwin.twin.devicecontrol;

import org.jspecify.annotations.Nullable;

/**
 * An operator's request to fix a device's r.
 *
 * @param redundancy null to release it
 */
public record DevicePin(
        String siteId, String deviceId, @Nullable Integer redundancy) {}
