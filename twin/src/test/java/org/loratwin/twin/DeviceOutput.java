package org.loratwin.twin;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;

/** Keeps what a device finds. */
public final class DeviceOutput implements TrackedDevice.Output {
    public final List<Measurement> measurements = new ArrayList<>();
    public final List<DeviceReport> reports = new ArrayList<>();
    public final List<String> misfits = new ArrayList<>();

    @Override
    public void measurement(Device device, Measurement measurement) {
        measurements.add(measurement);
    }

    @Override
    public void report(DeviceReport report) {
        reports.add(report);
    }

    @Override
    public void misfit(Uplink uplink, String reason) {
        misfits.add(reason);
    }
}
