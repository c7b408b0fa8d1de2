package org.loratwin.twin.predict;

import java.util.List;
import org.loratwin.twin.allocation.FramePlan;

/**
 * All that a prediction for one cell rests on.
 *
 * @param plan the frames at each r, with the cell's typical period and a payload size that nearly all frames fit
 * @param modulationKnown false if the source names no spreading factor, so that the plan's is an assumption
 * @param redundancy the r that most devices send now
 * @param target the highest acceptable MLR
 * @param devices in the order of their IDs
 */
public record CellSnapshot(
        FramePlan plan, boolean modulationKnown, int redundancy, double target, List<DeviceSnapshot> devices) {}
