package org.loratwin.twin.predict;

import java.util.List;
import java.util.Map;

/** Predicts what a cell's devices lose together, since one device's longer frames collide with the others'. */
@FunctionalInterface
public interface JointCheck {
    /**
     * Returns the loss of each device that the cell is predicted for. Every call takes the same random draws, so two
     * allocations differ by their effects and hardly by chance.
     *
     * @param redundancies r by device ID; a device that is not in it keeps the r that it sends
     */
    List<DeviceLoss> losses(Map<String, Integer> redundancies);
}
