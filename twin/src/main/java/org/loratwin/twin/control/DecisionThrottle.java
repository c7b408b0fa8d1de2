package org.loratwin.twin.control;

import java.time.Duration;

/**
 * What keeps a controller from deciding too often.
 *
 * @param minFrames the least evidence for a decision in a cell
 * @param minFramesPerDevice the same per device, so that the twin can calibrate
 * @param coolDown the least time on the cell's clock between a decision and the twin's next
 */
public record DecisionThrottle(int minFrames, int minFramesPerDevice, Duration coolDown) {
    public static final DecisionThrottle DEFAULT = new DecisionThrottle(200, 64, Duration.ofHours(1));

    /** Returns the frames that a decision needs in a cell of that many devices. */
    public long framesNeeded(int devices) {
        return Math.max(minFrames, (long) minFramesPerDevice * devices);
    }
}
