package org.loratwin.twin.repair;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.measurement.DatalogMeasurements;
import org.loratwin.twin.measurement.DeviceLog;
import org.loratwin.twin.measurement.KitMeasurements;
import org.loratwin.twin.measurement.MeasurementGap;
import org.loratwin.twin.measurement.MeasurementLog;
import org.loratwin.twin.measurement.PayloadLayout;

/** Turns one device's missing measurements into a request that its firmware understands. */
public interface RequestWriter {
    DeviceLog log();

    /** Returns how many of the newest measurements the regular frames may yet bring. */
    int unsettled();

    /**
     * Returns a request for the oldest of those gaps, or null if no airtime is left for an answer.
     *
     * @param periodsLeft until the oldest leaves the log
     * @param periodsPerRequest the periods between two requests at which the budget of downlinks lasts
     */
    @Nullable
    PlannedRequest write(List<MeasurementGap> gaps, AnswerBudget budget, long periodsLeft, double periodsPerRequest);

    /** Returns the writer for a device's layout, or null if that has no log. */
    static @Nullable RequestWriter of(MeasurementLog measurements, PayloadLayout layout) {
        KitMeasurements kit = measurements.kit();
        DatalogMeasurements datalog = measurements.datalog();
        if (kit != null && layout.kit()) {
            return new KitRequestWriter(
                    kit,
                    kit::request,
                    kit.scheme(),
                    layout.measurementBytes(),
                    requireNonNull(layout.downlink()).port());
        }
        return datalog == null || layout.datalog() == null
                ? null
                : new TimeRangeRequestWriter(datalog, layout.datalog());
    }
}
