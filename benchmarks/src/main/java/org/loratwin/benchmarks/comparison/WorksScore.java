package org.loratwin.benchmarks.comparison;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.loratwin.twin.works.SimulatedFrame;

/**
 * What a week of the works lost and cost.
 *
 * @param worstMlr of the sensors that r = 9 would have brought within {@link #WORST_ALLOWED}
 * @param extraAirtime as a share of that at r = 0
 * @param extraOverHindsight the same, over that of the best fixed r per sensor
 * @param changes of a sensor's r, on average
 * @param raisedLossless the sensors that lost no frame, and yet left r = 0
 */
record WorksScore(
        double mlr,
        double worstMlr,
        double extraAirtime,
        double extraOverHindsight,
        double changes,
        long raisedLossless) {
    static final double WORST_ALLOWED = 5 * WorksTrial.TARGET;

    static WorksScore asSent(List<SensorWeek> sensors) {
        return of(sensors, sensor -> sensor::sent);
    }

    static WorksScore inHindsight(List<SensorWeek> sensors) {
        return of(sensors, WorksScore::hindsight);
    }

    private static ToIntFunction<SimulatedFrame> hindsight(SensorWeek sensor) {
        int best = sensor.bestInHindsight(WorksTrial.TARGET);
        return frame -> best;
    }

    private static WorksScore of(List<SensorWeek> sensors, Function<SensorWeek, ToIntFunction<SimulatedFrame>> way) {
        double extra = extraAirtime(sensors, way);
        return new WorksScore(
                (double) sensors.stream()
                                .mapToLong(sensor -> sensor.lost(way.apply(sensor)))
                                .sum()
                        / sensors.stream().mapToLong(SensorWeek::measurements).sum(),
                sensors.stream()
                        .filter(sensor -> sensor.mlr(frame -> SensorWeek.MOST_REDUNDANCY) <= WORST_ALLOWED)
                        .mapToDouble(sensor -> sensor.mlr(way.apply(sensor)))
                        .max()
                        .orElseThrow(),
                extra,
                extra / extraAirtime(sensors, WorksScore::hindsight),
                sensors.stream().mapToLong(SensorWeek::changes).average().orElseThrow(),
                sensors.stream()
                        .filter(sensor -> sensor.lossless() && sensor.changes() > 0)
                        .count());
    }

    private static double extraAirtime(
            List<SensorWeek> sensors, Function<SensorWeek, ToIntFunction<SimulatedFrame>> way) {
        return sensors.stream()
                                .mapToDouble(sensor -> sensor.airtimeMs(way.apply(sensor)))
                                .sum()
                        / sensors.stream()
                                .mapToDouble(sensor -> sensor.airtimeMs(frame -> 0))
                                .sum()
                - 1;
    }
}
