package org.loratwin.twin.device;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.forecast.LinkForecast;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.history.ReceptionHistory;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.MeasurementCounts;
import org.loratwin.twin.repair.Completeness;
import org.loratwin.twin.repair.RepairStatus;
import org.loratwin.twin.warning.Warning;

/**
 * A device as users see it.
 *
 * @param spreadingFactor 0 if unknown
 * @param lastMs the time of its newest frame
 * @param periodMs 0 while unknown
 * @param reception of its newest frame
 * @param strip its latest frames, oldest first: S starts a session, R received, M without a measurement, r lost but
 *     recovered, L lost, B due in blind time
 * @param sessionStartsMs when its latest sessions began
 * @param history null if it has not been heard since a version without one stored it
 * @param realTime false if its newest frame came from a recording
 * @param forecast null for a device that format version 1 published
 * @param usualPauseMs the longest that it is known to keep quiet of its own accord
 * @param countable false while its counters cannot show its loss, so that nothing is decided from them
 * @param repair null unless it keeps a log
 */
public record DeviceStatus(
        Device device,
        int spreadingFactor,
        int redundancy,
        FrameCounts counts,
        MeasurementCounts measurements,
        long lastMs,
        long lastCounter,
        double periodMs,
        Reception reception,
        String strip,
        List<Long> sessionStartsMs,
        List<Measurement> recent,
        @Nullable RollOut rollOut,
        @Nullable DeviceEstimate estimate,
        ReceptionHistory.@Nullable State history,
        boolean realTime,
        @Nullable LinkForecast forecast,
        double usualPauseMs,
        boolean countable,
        List<Warning> warnings,
        @Nullable RepairStatus repair,
        DeliveryTracker.@Nullable State delivery) {
    private static final int SILENT_AFTER_FRAMES = 10;
    private static final long LONGEST_SILENCE_MS = Duration.ofDays(36_500).toMillis();

    /** A pause may well be longer than the longest so far. */
    private static final double PAUSE_MARGIN = 2.5;

    /** Returns the latest spans in which it missed frames because loratwin was not listening, oldest first. */
    public List<BlindSpan> blindSpans() {
        return delivery == null ? List.of() : delivery.blindSpans();
    }

    public CellId cell() {
        return new CellId(device.siteId(), spreadingFactor);
    }

    /** Returns the frames that should have come by now. They count as lost only once a counter proves it. */
    public long overdueFrames(long nowMs) {
        boolean pausing = nowMs - lastMs < longestPauseMs();
        return realTime && periodMs > 0 && !pausing ? framesDue(nowMs - lastMs, periodMs) : 0;
    }

    /** Returns the frames that should have come in a silence of that length, allowing half a period for jitter. */
    public static long framesDue(long silenceMs, double periodMs) {
        return (long) Math.max(0, (double) silenceMs / periodMs - 0.5);
    }

    /** Returns what has become of the measurements that its counters have shown. */
    public Completeness completeness() {
        return Completeness.of(measurements, repair == null ? 0 : repair.awaited());
    }

    private double longestPauseMs() {
        return usualPauseMs > 2 * periodMs ? PAUSE_MARGIN * usualPauseMs : 0;
    }

    /** Returns how long it must go unheard to count as silent; infinite while its period is unknown. */
    public double silentAfterMs() {
        return periodMs > 0
                ? Math.max((SILENT_AFTER_FRAMES + 0.5) * periodMs, longestPauseMs())
                : Double.POSITIVE_INFINITY;
    }

    /** Returns when it counts as silent unless it is heard; {@code Long.MAX_VALUE} for never. */
    public long silentFromMs() {
        double afterMs = silentAfterMs();
        return realTime && afterMs < LONGEST_SILENCE_MS
                ? Math.addExact(lastMs, (long) Math.ceil(afterMs))
                : Long.MAX_VALUE;
    }

    public boolean silent(long nowMs) {
        return nowMs >= silentFromMs();
    }
}
