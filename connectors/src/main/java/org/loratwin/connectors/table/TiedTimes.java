package org.loratwin.connectors.table;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.warning.Warning;

/**
 * Restores the order of frames whose times a spreadsheet has made equal, by cutting them to the day or the minute or by
 * rounding them to a few digits. Sorted by counter, a reboot among them would look like a long gap. The file's order
 * tells, so each run of a device's rows with one time is spread over the interval that this time stands for.
 *
 * <p>It takes two passes: {@link #note} for each uplink, and then {@link #timeMs} for each in the same order.
 */
final class TiedTimes {
    private static final Pattern ROUNDED = Pattern.compile("\\d(?:[.,](\\d{1,12}))?[eE]\\+(\\d\\d?)");
    private static final List<Duration> UNITS = List.of(Duration.ofDays(1), Duration.ofHours(1), Duration.ofMinutes(1));

    /** As far back as the frame tracker takes a frame for late. */
    private static final int LATE_FRAMES = 16;

    /** A longer gap takes no more of the interval, which would crowd all other frames. */
    private static final int LONGEST_STEP = 100;

    private final long intervalMs;
    private final long latestMs;
    private final Map<String, DeviceRows> devices = new HashMap<>();
    private boolean tied;

    private static final class DeviceRows {
        long[] times = new long[4];
        long[] counters = new long[4];
        int size;
        int taken;
    }

    private TiedTimes(long intervalMs, long latestMs) {
        this.intervalMs = intervalMs;
        this.latestMs = latestMs;
    }

    /** Returns null unless the table's first rows show that its times are too coarse to order its frames. */
    static @Nullable TiedTimes ifCoarse(FrameTable table, long latestMs) {
        Columns columns = table.columns();
        TimeColumn column = new TimeColumn(columns, DateOrder.DMY, ZoneOffset.UTC);
        TimeColumn monthFirst = new TimeColumn(columns, DateOrder.MDY, ZoneOffset.UTC);
        List<Long> times = new ArrayList<>();
        Map<String, String> counterByMoment = new HashMap<>();
        boolean tied = false;
        for (Row row : table.sample()) {
            long dayFirstMs = column.read(row);
            long timeMs = dayFirstMs != Times.NONE ? dayFirstMs : monthFirst.read(row);
            if (Times.plausible(timeMs, Long.MAX_VALUE)) {
                times.add(timeMs);
                String counter = row.value(columns.of(ColumnRole.COUNTER));
                String before = counterByMoment.put(timeMs + " " + row.value(columns.of(ColumnRole.DEVICE)), counter);
                tied |= before != null && !before.equals(counter);
            }
        }
        long unitMs = UNITS.stream()
                .mapToLong(Duration::toMillis)
                .filter(unit -> times.stream().allMatch(time -> time % unit == 0))
                .findFirst()
                .orElse(0);
        long intervalMs = Math.max(unitMs, roundingMs(columns.sample(ColumnRole.TIME)));
        boolean coarse = intervalMs > Duration.ofMinutes(1).toMillis() || (tied && intervalMs > 0);
        return coarse && !times.isEmpty() && table.eventColumn() < 0 ? new TiedTimes(intervalMs, latestMs) : null;
    }

    /** Returns what the last digit of times such as 1.71028E+12 is worth, or 0 if they are not written so. */
    private static long roundingMs(List<String> cells) {
        return cells.stream()
                .mapToLong(cell -> {
                    Matcher number = ROUNDED.matcher(cell);
                    if (!number.matches()) {
                        return 0;
                    }
                    double value = LocaleNumbers.decimal(cell);
                    double digit = Math.pow(
                            10,
                            Integer.parseInt(number.group(2))
                                    - (number.group(1) == null
                                            ? 0
                                            : number.group(1).length()));
                    return Math.max(0, Math.round(digit * Times.ofEpoch(value) / value));
                })
                .min()
                .orElse(0);
    }

    void note(Uplink uplink) {
        DeviceRows rows = devices.computeIfAbsent(uplink.device().id(), id -> new DeviceRows());
        if (rows.size == rows.times.length) {
            rows.times = Arrays.copyOf(rows.times, 2 * rows.size);
            rows.counters = Arrays.copyOf(rows.counters, 2 * rows.size);
        }
        rows.times[rows.size] = uplink.timeMs();
        rows.counters[rows.size++] = uplink.counter();
    }

    /** Ends the first pass, and returns a warning if the times cannot give the devices' periods. */
    Optional<Warning> spread(String file) {
        devices.values().forEach(this::spread);
        if (!tied || intervalMs <= Duration.ofMinutes(1).toMillis()) {
            return Optional.empty();
        }
        String damage = intervalMs == Duration.ofDays(1).toMillis()
                ? "are dates with no time of day"
                : "are rounded to " + NumberText.count(intervalMs / 1000, "second");
        return Optional.of(
                Warning.general(
                        "coarse-times",
                        "The times in " + file + " " + damage + ", as when a spreadsheet has saved them."
                                + " Frames with equal times were taken in the file's order; periods, duty cycles and predictions mean nothing. Export the times in full."));
    }

    long timeMs(Uplink uplink) {
        DeviceRows rows = requireNonNull(devices.get(uplink.device().id()));
        return rows.times[rows.taken++];
    }

    private void spread(DeviceRows rows) {
        int rises = 0;
        int falls = 0;
        int later = 0;
        int earlier = 0;
        for (int i = 1; i < rows.size; i++) {
            rises += rows.counters[i] > rows.counters[i - 1] ? 1 : 0;
            falls += rows.counters[i] < rows.counters[i - 1] ? 1 : 0;
            later += rows.times[i] > rows.times[i - 1] ? 1 : 0;
            earlier += rows.times[i] < rows.times[i - 1] ? 1 : 0;
            tied |= rows.times[i] == rows.times[i - 1] && rows.counters[i] != rows.counters[i - 1];
        }
        // In a shuffled file the counter is the only order there is.
        if (4 * Math.min(rises, falls) > rises + falls || 10 * Math.min(later, earlier) > later + earlier) {
            return;
        }
        for (int from = 0; from < rows.size; ) {
            int to = from + 1;
            while (to < rows.size && rows.times[to] == rows.times[from]) {
                to++;
            }
            if (Times.plausible(rows.times[from], latestMs)) {
                spreadRun(rows, rises >= falls ? from : to - 1, rises >= falls ? 1 : -1, to - from);
            }
            from = to;
        }
    }

    /** Places a run by its counters, from its oldest row on, so that a gap takes time and a late frame keeps its place. */
    private void spreadRun(DeviceRows rows, int oldest, int direction, int count) {
        long[] places = new long[count];
        long first = rows.counters[oldest];
        long top = first;
        long topPlace = 0;
        for (int i = 0; i < count; i++) {
            long counter = rows.counters[oldest + i * direction];
            if (counter < top && top - counter <= LATE_FRAMES && counter > Math.max(1, first)) {
                places[i] = topPlace - (top - counter);
            } else {
                topPlace += counter < top ? 1 : Math.min(counter - top, LONGEST_STEP);
                first = Math.min(first, counter);
                top = counter;
                places[i] = topPlace;
            }
        }
        long spanMs = Math.min(intervalMs, latestMs - rows.times[oldest]);
        for (int i = 0; i < count; i++) {
            rows.times[oldest + i * direction] += (long) ((double) spanMs * places[i] / (topPlace + 1));
        }
    }
}
