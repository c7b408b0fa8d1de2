package org.loratwin.twin.devicecontrol;

import org.loratwin.twin.allocation.FramePlan;

/**
 * The largest r that a device may take, and may keep. A measured period wavers, so the two differ a little: else a setting
 * that lies just at a limit would be taken and dropped in turn.
 *
 * @param phrase the limit that binds, as a sentence names it
 */
public record DeviceLimits(int mostToTake, int mostToKeep, String phrase) {

    private static final double PERIOD_TOLERANCE = 0.01;

    /** Returns the limits of a device that sends its cell's frames at a period of its own; 0 if that is unknown. */
    public static DeviceLimits inCell(FramePlan cell, double periodMs) {
        return of(periodMs > 0 ? atPeriod(cell, periodMs / 1000) : cell, Integer.MAX_VALUE);
    }

    private static FramePlan atPeriod(FramePlan plan, double seconds) {
        return new FramePlan(plan.modulation(), plan.format(), seconds, plan.limits(), plan.transmitter());
    }

    static DeviceLimits of(FramePlan plan, int mostThatFits) {
        FramePlan faster = atPeriod(plan, (1 - PERIOD_TOLERANCE) * plan.periodSeconds());
        int toTake = faster.rMaxWithMacRoom();
        int toKeep = Math.max(toTake, plan.rMax());
        return mostThatFits < toKeep
                ? new DeviceLimits(Math.min(toTake, mostThatFits), mostThatFits, "the room that its empty frames show")
                : new DeviceLimits(
                        toTake,
                        toKeep,
                        toTake < faster.rMax()
                                ? "the room that MAC commands need"
                                : faster.bindingLimit().phrase());
    }
}
