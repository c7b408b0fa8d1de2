package org.loratwin.app.output;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.repair.Completeness;

/** What has become of some measurements by now; {@code share} is null before the first. */
public record CompletenessJson(@Nullable Double share, long arrived, long awaited, long lostForGood) {
    public static CompletenessJson of(Completeness completeness) {
        return new CompletenessJson(
                completeness.share(), completeness.arrived(), completeness.awaited(), completeness.lostForGood());
    }

    public static CompletenessJson of(DeviceStatus device, long nowMs) {
        return of(device.completeness().withOverdue(device.silent(nowMs) ? device.overdueFrames(nowMs) : 0));
    }
}
