package org.loratwin.twin.devicecontrol;

/**
 * What the devices of a cell must keep to for each other's sake.
 *
 * @param least binds only the devices that lose frames
 */
public record RedundancyBounds(int least, int most) {
    public static final RedundancyBounds NONE = new RedundancyBounds(0, Integer.MAX_VALUE);
}
