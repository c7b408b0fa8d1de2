package org.loratwin.twin.measurement;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A device's latest measurements, by number. They lie in two arrays: as objects, each would outlive several collections, and
 * cost a cache miss whenever its device is stored.
 */
final class RecentMeasurements {
    private static final int MAX_COUNT = 16;

    /** Keeps a device's state small where each measurement is a whole long payload. */
    private static final int MAX_BYTES = 128;

    private static final Via[] VIAS = Via.values();

    // The columns of a row. The last holds the value's length in its high half, or -1 for no value, and the way in its
    // low half.
    private static final int NUMBER = 0;
    private static final int TIME_MS = 1;
    private static final int LENGTH_AND_VIA = 2;
    private static final int COLUMNS = 3;

    private long[] rows;
    private int count;

    /** The rows' values, one after another. */
    private byte[] values;

    private int bytes;

    RecentMeasurements(List<Measurement> measurements) {
        rows = new long[COLUMNS * (measurements.size() + 1)];
        values = new byte[0];
        measurements.forEach(this::insert);
    }

    List<Measurement> list() {
        Measurement[] list = new Measurement[count];
        for (int row = 0, from = 0; row < count; from += size(row++)) {
            list[row] = new Measurement(
                    cell(row, NUMBER), cell(row, TIME_MS), value(row, from), VIAS[(int) cell(row, LENGTH_AND_VIA)]);
        }
        return List.of(list);
    }

    void add(Measurement measurement) {
        insert(measurement);
        while (count > MAX_COUNT || (bytes > MAX_BYTES && count > 1)) {
            int size = size(0);
            bytes -= size;
            count--;
            System.arraycopy(values, size, values, 0, bytes);
            System.arraycopy(rows, COLUMNS, rows, 0, COLUMNS * count);
        }
    }

    private void insert(Measurement measurement) {
        byte[] value = measurement.value();
        int row = count;
        int from = bytes;
        while (row > 0 && cell(row - 1, NUMBER) > measurement.number()) {
            from -= size(--row);
        }
        if (COLUMNS * count == rows.length) {
            rows = Arrays.copyOf(rows, COLUMNS * Math.max(count + 1, Math.min(2 * count, MAX_COUNT + 1)));
        }
        System.arraycopy(rows, COLUMNS * row, rows, COLUMNS * (row + 1), COLUMNS * (count++ - row));
        rows[COLUMNS * row + NUMBER] = measurement.number();
        rows[COLUMNS * row + TIME_MS] = measurement.timeMs();
        rows[COLUMNS * row + LENGTH_AND_VIA] =
                (long) (value == null ? -1 : value.length) << Integer.SIZE | index(measurement.via());
        if (value != null) {
            if (bytes + value.length > values.length) {
                values = Arrays.copyOf(values, Math.min(2 * bytes, Math.max(bytes, MAX_BYTES)) + value.length);
            }
            System.arraycopy(values, from, values, from + value.length, bytes - from);
            System.arraycopy(value, 0, values, from, value.length);
            bytes += value.length;
        }
    }

    /** Returns how many known measurements a payload repeats if its newest has that number, or -1 if one differs. */
    int overlap(List<byte[]> repeated, long newest) {
        int overlap = 0;
        for (int row = 0, from = 0; row < count; from += size(row++)) {
            long age = newest - cell(row, NUMBER);
            if (age >= 0 && age < repeated.size()) {
                if (!Arrays.equals(value(row, from), repeated.get((int) age))) {
                    return -1;
                }
                overlap++;
            }
        }
        return overlap;
    }

    @SuppressWarnings("EnumOrdinal") // The index is never stored.
    private static int index(Via via) {
        return via.ordinal();
    }

    private long cell(int row, int column) {
        return rows[COLUMNS * row + column];
    }

    private int size(int row) {
        return (int) Math.max(0, cell(row, LENGTH_AND_VIA) >> Integer.SIZE);
    }

    private byte @Nullable [] value(int row, int from) {
        return cell(row, LENGTH_AND_VIA) < 0 ? null : Arrays.copyOfRange(values, from, from + size(row));
    }
}
