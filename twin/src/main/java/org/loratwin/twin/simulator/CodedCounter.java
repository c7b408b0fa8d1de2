package org.loratwin.twin.simulator;

import java.util.Arrays;
import org.loratwin.twin.kit.CodedLoss;

/** Counts what each device's code loses. */
final class CodedCounter implements BatchObserver {
    private final CodedLoss[] counts;

    CodedCounter(int devices, int r) {
        counts = new CodedLoss[devices];
        Arrays.setAll(counts, device -> new CodedLoss(r));
    }

    @Override
    public void frames(FramesOnAir air, int device, long firstIndex, int from, int to) {
        for (int i = from; i < to; i++) {
            if (air.decoding(i) == 0) {
                counts[device].miss(1);
            } else {
                counts[device].receive(1);
            }
        }
    }

    /** Returns an observer that tells both. */
    BatchObserver beside(BatchObserver other) {
        return (air, device, firstIndex, from, to) -> {
            frames(air, device, firstIndex, from, to);
            other.frames(air, device, firstIndex, from, to);
        };
    }

    /** Returns the device's lost measurements. Those of its last window of frames are not decided yet. */
    long lost(int device) {
        return counts[device].lost();
    }
}
