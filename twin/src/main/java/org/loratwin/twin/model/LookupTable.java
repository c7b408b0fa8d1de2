package org.loratwin.twin.model;

import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;

/**
 * The paper's table of r̃ by distance and number of sensors, under the equal-distance approximation. Its key is the mean
 * received power, which {@link PathLoss} gives for a distance. An entry takes well under a millisecond, so it is
 * computed when asked for and never rounded to a grid.
 */
public record LookupTable(
        FramePlan plan, int channels, double fadingM, Receiver receiver, Interference interference, double target) {

    /** Returns the table for a typical receiver, with every overlap counted. */
    public static LookupTable of(FramePlan plan, int channels, double fadingM, double target) {
        return new LookupTable(
                plan, channels, fadingM, Receiver.typical(plan.modulation()), Interference.OVERLAP, target);
    }

    /** Returns the entry for a mean received power. With NaN for an unknown one, nothing is lost to fading. */
    public Allocation lookup(double meanPowerDbm, int sensors) {
        return model(meanPowerDbm, sensors).allocate(target);
    }

    /** Returns the formulas behind an entry. */
    public CellModel model(double meanPowerDbm, int sensors) {
        OutageModel outages = Double.isNaN(meanPowerDbm)
                ? OutageModel.equalDistances(
                        0, fadingM, new Receiver(Double.NEGATIVE_INFINITY, receiver.captureRatio()))
                : OutageModel.equalDistances(meanPowerDbm, fadingM, receiver);
        return new CellModel(plan, sensors, channels, outages, interference);
    }
}
