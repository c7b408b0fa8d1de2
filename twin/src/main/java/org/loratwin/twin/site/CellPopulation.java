package org.loratwin.twin.site;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell's members at the end of a round.
 *
 * @param devices those that have not left
 * @param periodMs their median period; 0 while unknown
 * @param framesPerMs how many frames they send together
 * @param redundancy the r that most of them send
 * @param devicesByRedundancy element r counts those that send r
 * @param signalDbm the median of their received powers; null if unknown
 */
public record CellPopulation(
        int devices,
        double periodMs,
        double framesPerMs,
        int redundancy,
        List<Long> devicesByRedundancy,
        @Nullable Double signalDbm) {
    static final CellPopulation EMPTY = new CellPopulation(0, 0, 0, 0, List.of(), null);

    /** Counts those present. An empty cell keeps the traits that it last had. */
    CellPopulation recount(List<CellMember> present) {
        if (present.isEmpty()) {
            return new CellPopulation(0, periodMs, 0, redundancy, List.of(), signalDbm);
        }
        double[] periods = present.stream()
                .mapToDouble(CellMember::periodMs)
                .filter(period -> period > 0)
                .sorted()
                .toArray();
        double[] signals = present.stream()
                .mapToDouble(CellMember::signalDbm)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        long[] byRedundancy = new long
                [1 + present.stream().mapToInt(CellMember::redundancy).max().orElse(0)];
        present.forEach(member -> byRedundancy[member.redundancy()]++);
        int usual = 0;
        for (int r = 1; r < byRedundancy.length; r++) {
            usual = byRedundancy[r] > byRedundancy[usual] ? r : usual;
        }
        return new CellPopulation(
                present.size(),
                periods.length == 0 ? 0 : periods[periods.length / 2],
                Arrays.stream(periods).map(period -> 1 / period).sum(),
                usual,
                Arrays.stream(byRedundancy).boxed().toList(),
                signals.length == 0 ? null : signals[signals.length / 2]);
    }

    long devicesAt(int r) {
        return r < devicesByRedundancy.size() ? devicesByRedundancy.get(r) : 0;
    }
}
