package org.loratwin.twin.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A device's latest measurements, by number. */
final class RecentMeasurements {
    private static final int MAX_COUNT = 16;

    /** Keeps a device's state small where each measurement is a whole long payload. */
    private static final int MAX_BYTES = 128;

    private final List<Measurement> measurements;
    private int bytes;

    RecentMeasurements(List<Measurement> measurements) {
        this.measurements = new ArrayList<>(measurements);
        bytes = measurements.stream().mapToInt(RecentMeasurements::size).sum();
    }

    List<Measurement> list() {
        return List.copyOf(measurements);
    }

    void add(Measurement measurement) {
        int at = measurements.size();
        while (at > 0 && measurements.get(at - 1).number() > measurement.number()) {
            at--;
        }
        measurements.add(at, measurement);
        bytes += size(measurement);
        while (measurements.size() > MAX_COUNT || (bytes > MAX_BYTES && measurements.size() > 1)) {
            bytes -= size(measurements.remove(0));
        }
    }

    /** Returns how many known measurements a payload repeats if its newest has that number, or -1 if one differs. */
    int overlap(List<byte[]> values, long newest) {
        int overlap = 0;
        for (Measurement known : measurements) {
            long age = newest - known.number();
            if (age >= 0 && age < values.size()) {
                if (!Arrays.equals(known.value(), values.get((int) age))) {
                    return -1;
                }
                overlap++;
            }
        }
        return overlap;
    }

    private static int size(Measurement measurement) {
        return measurement.value() == null ? 0 : measurement.value().length;
    }
}
