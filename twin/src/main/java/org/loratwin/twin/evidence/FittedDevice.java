package org.loratwin.twin.evidence;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.allocation.FrameFormat;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceSnapshot;

/**
 * One device as the twin replays it, but for its links.
 *
 * @param channels the cell's channels that it hops over
 * @param measurementBytes the mean size of its own measurements
 * @param redundancy of the frames that it sends now, as is {@code airtimeMs}
 */
public record FittedDevice(
        DeviceSnapshot snapshot,
        SendTimes times,
        List<Integer> channels,
        double measurementBytes,
        int redundancy,
        double airtimeMs) {
    /** Fits each device of the snapshot. */
    public static List<FittedDevice> fit(CellSnapshot snapshot, CellChannels channels) {
        List<DeviceSnapshot> devices = snapshot.devices();
        List<SendTimes> times =
                SendTimes.fit(devices, endMs(devices), snapshot.plan().periodSeconds());
        List<FittedDevice> fitted = new ArrayList<>();
        for (int i = 0; i < devices.size(); i++) {
            DeviceSnapshot device = devices.get(i);
            double bytes = measurementBytes(device.frames(), snapshot.plan().format());
            int r = device.latestRedundancy(snapshot.redundancy());
            fitted.add(new FittedDevice(
                    device, times.get(i), channels.hopping(device), bytes, r, airtimeMs(snapshot.plan(), bytes, r)));
        }
        return fitted;
    }

    /** Returns the time of the last frame of those devices. */
    public static long endMs(List<DeviceSnapshot> devices) {
        return devices.stream()
                .map(DeviceSnapshot::frames)
                .filter(frames -> !frames.isEmpty())
                .mapToLong(frames -> frames.get(frames.size() - 1).timeMs())
                .max()
                .orElse(0);
    }

    public static int channelCount(List<FittedDevice> devices) {
        return (int) Math.max(
                1,
                devices.stream()
                        .flatMap(device -> device.channels.stream())
                        .distinct()
                        .count());
    }

    /** Returns this device as if it sent another r. */
    public FittedDevice sending(FramePlan plan, int r) {
        return new FittedDevice(snapshot, times, channels, measurementBytes, r, airtimeMs(plan, r));
    }

    public String id() {
        return snapshot.id();
    }

    public List<Frame> frames() {
        return snapshot.frames();
    }

    /** Returns all its gaps in this cell. */
    public GapCounts history() {
        return GapCounts.sum(snapshot.epochs());
    }

    /** Returns whether it has sent more than the snapshot still holds. */
    public boolean olderThanFrames() {
        return snapshot.epochs().stream().mapToLong(GapCounts::received).sum() > frames().size();
    }

    public boolean sizesKnown() {
        return frames().stream().anyMatch(frame -> frame.payloadBytes() >= 0);
    }

    /** Returns the airtime of its frames if they repeated r measurements. */
    public double airtimeMs(FramePlan plan, int r) {
        return airtimeMs(plan, measurementBytes, r);
    }

    private static double airtimeMs(FramePlan plan, double measurementBytes, int r) {
        FrameFormat format = plan.format();
        return plan.modulation()
                .airtimeMs(format.overheadBytes()
                        + format.fixedBytes()
                        + (int) Math.round((format.newPerFrame() + r) * measurementBytes));
    }

    private static double measurementBytes(List<Frame> frames, FrameFormat format) {
        double bytes = 0;
        double measurements = 0;
        for (Frame frame : frames) {
            if (frame.redundancy() >= 0 && frame.payloadBytes() > format.fixedBytes()) {
                bytes += frame.payloadBytes() - format.fixedBytes();
                measurements += format.newPerFrame() + frame.redundancy();
            }
        }
        return measurements > 0 ? bytes / measurements : format.measurementBytes();
    }
}
