package org.loratwin.twin.measurement;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import org.loratwin.twin.datalog.LogRecord;

/**
 * How a logging sensor's clock stands to the server's. It is learned from records whose readings have already come in
 * regular frames: a request reaches a little past its gaps on both sides, so that the answer holds some.
 *
 * @param offsetMs the sensor's time less the server's
 * @param doubtful whether a record has contradicted that offset, and none has given a better one since
 */
public record SensorClock(long offsetMs, boolean doubtful) {
    static final SensorClock RIGHT = new SensorClock(0, false);

    /** How many periods a clock can be off and still be set right. A request reaches as far past its gaps. */
    public static final int REACH_PERIODS = 3;

    /** Returns the clock after a record, which is held against the measurements that have come beside the gaps. */
    SensorClock after(LogRecord record, List<Measurement> known, double periodMs) {
        long timeMs = record.deviceTimeMs() - offsetMs;
        Comparator<Measurement> nearest =
                Comparator.comparingLong(measurement -> Math.abs(measurement.timeMs() - timeMs));
        boolean atKnown =
                known.stream().anyMatch(measurement -> Math.abs(measurement.timeMs() - timeMs) < periodMs / 2);
        if (!atKnown && !doubtful) {
            return this;
        }
        return known.stream()
                .filter(measurement -> Math.abs(measurement.timeMs() - timeMs) < (REACH_PERIODS + 0.5) * periodMs)
                .filter(measurement -> record.sameReading(requireNonNull(measurement.value())))
                .min(nearest)
                .map(same -> new SensorClock(record.deviceTimeMs() - same.timeMs(), false))
                .orElse(new SensorClock(offsetMs, true));
    }
}
