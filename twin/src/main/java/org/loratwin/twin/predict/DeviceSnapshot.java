package org.loratwin.twin.predict;

import java.util.List;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;

/**
 * What is known of one device's link in one cell. Its size has a fixed bound.
 *
 * @param active false once the device has left the cell, by falling silent or changing its spreading factor
 * @param frames its latest frames in this cell, oldest first, at most {@link #MAX_FRAMES}. Counters may jump by more
 *     than a frame's {@code missed}, where the device spent time in another cell
 * @param epochs all its gaps in this cell, in stretches of about equal length, oldest first, at most {@link
 *     #MAX_EPOCHS}; the last one may be shorter
 */
public record DeviceSnapshot(
        String id, String name, boolean active, List<Frame> frames, List<GapCounts> epochs, LifetimeSums lifetime) {
    public static final int MAX_FRAMES = 512;
    public static final int MAX_EPOCHS = 32;

    /** Returns the r of its latest frame that has one, or else the usual r. */
    public int latestRedundancy(int usual) {
        for (int i = frames.size() - 1; i >= 0; i--) {
            if (frames.get(i).redundancy() >= 0) {
                return frames.get(i).redundancy();
            }
        }
        return usual;
    }
}
