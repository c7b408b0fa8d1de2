package org.loratwin.app.readmodel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.alert.AlertRules;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.radio.Signal;

/**
 * The little of a device by which lists are filtered and sorted, and cells are counted. A pass over these reads about a
 * twentieth of the bytes that the whole statuses have.
 *
 * @param silentFromMs when it counts as silent unless it is heard; {@code Long.MAX_VALUE} for never
 * @param signalDbm NaN if unknown
 * @param phase of its roll-out, if it has one
 * @param wantedRedundancy the r of that roll-out
 */
public record DeviceSummary(
        Device device,
        int spreadingFactor,
        int redundancy,
        boolean realTime,
        long lastMs,
        double periodMs,
        long silentFromMs,
        double mlr,
        double frameLoss,
        double signalDbm,
        RollOut.@Nullable Phase phase,
        int wantedRedundancy,
        boolean ignoresDownlinks) {
    private static final List<RollOut.Phase> PHASES = List.of(RollOut.Phase.values());

    private static final int FIXED_BYTES = 2 + 8 * Integer.BYTES + 6 * Long.BYTES;

    static DeviceSummary of(DeviceStatus status) {
        RollOut rollOut = status.rollOut();
        return new DeviceSummary(
                status.device(),
                status.spreadingFactor(),
                status.redundancy(),
                status.realTime(),
                status.lastMs(),
                status.periodMs(),
                status.silentFromMs(),
                status.measurements().mlr(),
                frameLoss(status),
                Objects.requireNonNullElse(signalDbm(status), Double.NaN),
                rollOut == null ? null : rollOut.phase(),
                rollOut == null ? 0 : rollOut.assignment().redundancy(),
                AlertRules.ignoresDownlinks(status));
    }

    public static double frameLoss(DeviceStatus device) {
        long expected = device.counts().expected();
        return expected == 0 ? 0 : (double) (expected - device.counts().received()) / expected;
    }

    /** Returns the twin's mean power, or until there is one, the newest frame's. */
    public static @Nullable Double signalDbm(DeviceStatus device) {
        DeviceEstimate estimate = device.estimate();
        Double mean = estimate == null ? null : estimate.channel().signalDbm();
        Double rssiDbm = device.reception().rssiDbm();
        if (mean != null || rssiDbm == null) {
            return mean;
        }
        return Signal.powerDbm(
                rssiDbm, Objects.requireNonNullElse(device.reception().snrDb(), Double.NaN));
    }

    public CellId cell() {
        return new CellId(device.siteId(), spreadingFactor);
    }

    public boolean silent(long nowMs) {
        return nowMs >= silentFromMs;
    }

    byte[] encode() {
        byte[][] names = {
            device.id().getBytes(UTF_8),
            device.name().getBytes(UTF_8),
            device.siteId().getBytes(UTF_8),
            device.siteName().getBytes(UTF_8)
        };
        ByteBuffer out = ByteBuffer.allocate(
                FIXED_BYTES + names[0].length + names[1].length + names[2].length + names[3].length);
        for (byte[] name : names) {
            out.putInt(name.length).put(name);
        }
        return out.putInt(spreadingFactor)
                .putInt(redundancy)
                .put((byte) (realTime ? 1 : 0))
                .putLong(lastMs)
                .putDouble(periodMs)
                .putLong(silentFromMs)
                .putDouble(mlr)
                .putDouble(frameLoss)
                .putDouble(signalDbm)
                .putInt(phase == null ? -1 : PHASES.indexOf(phase))
                .putInt(wantedRedundancy)
                .put((byte) (ignoresDownlinks ? 1 : 0))
                .array();
    }

    static DeviceSummary decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return new DeviceSummary(
                new Device(text(in), text(in), text(in), text(in)),
                in.getInt(),
                in.getInt(),
                in.get() == 1,
                in.getLong(),
                in.getDouble(),
                in.getLong(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                phase(in.getInt()),
                in.getInt(),
                in.get() == 1);
    }

    private static RollOut.@Nullable Phase phase(int index) {
        return index < 0 ? null : PHASES.get(index);
    }

    private static String text(ByteBuffer in) {
        byte[] text = new byte[in.getInt()];
        in.get(text);
        return new String(text, UTF_8);
    }
}
