package org.loratwin.app.alert;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.readmodel.CountedOffsets;

/** Notices a partition whose uplinks wait, as they do for a dead instance. Its devices would seem silent meanwhile. */
final class StallDetector {
    /** A takeover ends well within this time, and a partition that stays behind must not hold up every alert. */
    private static final long PATIENCE_MS = 60_000;

    private @Nullable Map<TopicPartition, Long> lastEnds;
    private long caughtUpMs;

    /** Returns whether something that was there at the last call still waits. The first call cannot tell, and says so too. */
    boolean stalled(CountedOffsets offsets, long nowMs) {
        boolean caughtUp = lastEnds != null && offsets.reached(lastEnds);
        if (caughtUp || lastEnds == null) {
            caughtUpMs = nowMs;
        }
        lastEnds = offsets.ends();
        return !caughtUp && nowMs - caughtUpMs < PATIENCE_MS;
    }
}
