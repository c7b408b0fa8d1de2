package org.loratwin.app.output;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.repair.RepairStatus;

/** How repair stands with one device. */
public record RepairJson(String phase, long requests, int unanswered) {
    public static @Nullable RepairJson of(@Nullable RepairStatus status) {
        return status == null ? null : new RepairJson(status.phase().label(), status.requests(), status.unanswered());
    }
}
