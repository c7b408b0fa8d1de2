package org.loratwin.app.readmodel;

import org.loratwin.topology.message.RetiredTotals;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.measurement.MeasurementCounts;
import org.loratwin.twin.repair.Completeness;

/**
 * What devices have counted together. The read model adds a device's new status and subtracts its old one, so that no
 * request has to pass over the devices.
 */
public record DeviceSums(long devices, FrameCounts frames, MeasurementCounts measurements, long awaited) {
    public static final DeviceSums NONE = new DeviceSums(0, FrameCounts.NONE, MeasurementCounts.NONE, 0);

    static DeviceSums of(DeviceStatus status) {
        return new DeviceSums(
                1, status.counts(), status.measurements(), status.completeness().awaited());
    }

    /** Adding throws here on counts that are impossible, and not later in every request. */
    static DeviceSums ofRetired(RetiredTotals totals) {
        return NONE.plus(new DeviceSums(0, totals.counts(), totals.measurements(), 0));
    }

    public Completeness completeness() {
        return Completeness.of(measurements, awaited);
    }

    public long misfits() {
        return measurements.misfits();
    }

    DeviceSums plus(DeviceSums other) {
        return new DeviceSums(
                devices + other.devices,
                frames.plus(other.frames),
                measurements.plus(other.measurements),
                awaited + other.awaited);
    }

    DeviceSums minus(DeviceSums other) {
        return new DeviceSums(
                devices - other.devices,
                frames.minus(other.frames),
                measurements.minus(other.measurements),
                awaited - other.awaited);
    }
}
