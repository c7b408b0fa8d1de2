package org.loratwin.app.response;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.connectors.export.MeasurementArchive;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.Measurement;

/**
 * One device's latest values, oldest first.
 *
 * @param truncated whether older measurements since {@code since} were left out
 */
public record MeasurementSeries(
        String device,
        String name,
        String since,
        boolean truncated,
        List<FieldUnit> fields,
        List<Reading> measurements,
        List<Missing> gaps) {
    private static final Comparator<DecodedMeasurement> BY_TIME = Comparator.comparing(
            DecodedMeasurement::measurement,
            Comparator.comparingLong(Measurement::timeMs).thenComparingLong(Measurement::number));

    /** {@code unit} is empty if there is none. */
    public record FieldUnit(String name, String unit) {}

    /** A value is null where the sensor had no reading. */
    public record Reading(
            String time,
            long number,
            String via,
            Map<String, @Nullable Double> fields,
            @Nullable String hex) {}

    /** Measurements that have not arrived, between two that have. */
    public record Missing(String from, String to, long missing) {}

    public static MeasurementSeries of(Device device, MeasurementArchive archive, long sinceMs, int limit) {
        PriorityQueue<DecodedMeasurement> latest = new PriorityQueue<>(BY_TIME);
        archive.read(device.id(), sinceMs, decoded -> {
            latest.add(decoded);
            // One more than is shown tells that there are older ones.
            if (latest.size() > limit + 1) {
                latest.remove();
            }
        });
        boolean truncated = latest.size() > limit;
        List<DecodedMeasurement> shown =
                latest.stream().sorted(BY_TIME).skip(truncated ? 1 : 0).toList();
        Map<String, FieldUnit> fields = new LinkedHashMap<>();
        shown.forEach(decoded ->
                decoded.values().forEach(value -> fields.put(value.name(), new FieldUnit(value.name(), value.unit()))));
        return new MeasurementSeries(
                device.id(),
                device.name(),
                IsoTimes.time(sinceMs),
                truncated,
                List.copyOf(fields.values()),
                shown.stream().map(MeasurementSeries::reading).toList(),
                gaps(shown.stream()
                        .map(DecodedMeasurement::measurement)
                        .sorted(Comparator.comparingLong(Measurement::number))
                        .toList()));
    }

    private static Reading reading(DecodedMeasurement decoded) {
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        decoded.values().forEach(value -> values.put(value.name(), value.value()));
        Measurement measurement = decoded.measurement();
        return new Reading(
                IsoTimes.time(measurement.timeMs()),
                measurement.number(),
                measurement.via().label(),
                values,
                decoded.hex());
    }

    /** A restart leaves some numbers unused, so a gap holds no more measurements than its time has room for. */
    private static List<Missing> gaps(List<Measurement> byNumber) {
        long[] spacings = IntStream.range(1, byNumber.size())
                .filter(i -> byNumber.get(i).number() == byNumber.get(i - 1).number() + 1)
                .mapToLong(i -> byNumber.get(i).timeMs() - byNumber.get(i - 1).timeMs())
                .sorted()
                .toArray();
        double usualMs = spacings.length == 0 ? 1 : Math.max(1, spacings[spacings.length / 2]);
        List<Missing> gaps = new ArrayList<>();
        for (int i = 1; i < byNumber.size(); i++) {
            Measurement before = byNumber.get(i - 1);
            Measurement after = byNumber.get(i);
            long steps = Math.min(
                    after.number() - before.number(), Math.round((after.timeMs() - before.timeMs()) / usualMs));
            if (steps > 1) {
                gaps.add(new Missing(IsoTimes.time(before.timeMs()), IsoTimes.time(after.timeMs()), steps - 1));
            }
        }
        return gaps;
    }
}
