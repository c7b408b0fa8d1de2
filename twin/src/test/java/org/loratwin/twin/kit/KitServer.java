package org.loratwin.twin.kit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.KitMeasurements;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.MeasurementCounts;
import org.loratwin.twin.measurement.PayloadLayout;

/** The server's side of one kit device. It puts the device to rest after each frame, as a restart would. */
public final class KitServer implements TrackedDevice.Output {
    public static final long PERIOD_MS = 600_000;
    public static final long START_MS = 1_700_000_000_000L;

    private static final Device DEVICE = new Device("00aa", "kit", "site", "site");

    public final List<Measurement> measurements = new ArrayList<>();
    public final List<String> misfits = new ArrayList<>();

    private TrackedDevice device = new TrackedDevice(TrackedDevice.State.of(DEVICE));
    private Policy policy;

    public KitServer(int measurementBytes) {
        useLayout("kit", measurementBytes);
    }

    public void useLayout(String preset, int measurementBytes) {
        policy = Policy.forTarget(0.001)
                .withFrameSettings(FrameSettings.LORAWAN.withLayout(PayloadLayout.preset(preset, measurementBytes, 1)));
    }

    public static Uplink uplink(long timeMs, long counter, String devAddr, int port, byte[] payload) {
        return new Uplink(DEVICE, timeMs, counter, devAddr, null, port, payload, Reception.UNKNOWN, null);
    }

    public void accept(Uplink uplink) {
        device.accept(uplink, false, policy, this);
        device = new TrackedDevice(device.state());
    }

    public KitMeasurements kit() {
        return requireNonNull(device.kit());
    }

    public MeasurementCounts counts() {
        return device.status().measurements();
    }

    public String strip() {
        return device.status().strip();
    }

    @Override
    public void measurement(Device from, Measurement measurement) {
        measurements.add(measurement);
    }

    @Override
    public void report(DeviceReport report) {}

    @Override
    public void misfit(Uplink uplink, String reason) {
        misfits.add(reason);
    }
}
