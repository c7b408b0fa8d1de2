package org.loratwin.app.readmodel;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.measurement.MeasurementCounts;

/** All that one device adds to the read model's sums and indexes, so that its old status need not be decoded to take it out. */
record DeviceTotals(DeviceSummary summary, DeviceSums sums, boolean countable, int warnings) {
    private static final int COUNTS_BYTES = 1 + Integer.BYTES + (12 + FrameCounts.REDUNDANCIES) * Long.BYTES;

    static DeviceTotals of(DeviceStatus status) {
        return new DeviceTotals(
                DeviceSummary.of(status),
                DeviceSums.of(status),
                status.countable(),
                status.warnings().size());
    }

    /** The summary comes first, so that a list can read it alone. */
    byte[] encode() {
        byte[] first = summary.encode();
        FrameCounts frames = sums.frames();
        MeasurementCounts measurements = sums.measurements();
        ByteBuffer out = ByteBuffer.allocate(first.length + COUNTS_BYTES).put(first);
        for (int r = 0; r < FrameCounts.REDUNDANCIES; r++) {
            out.putLong(frames.lostMeasurements().get(r));
        }
        return out.putLong(frames.received())
                .putLong(frames.duplicates())
                .putLong(frames.sessions())
                .putLong(frames.expected())
                .putLong(frames.stale())
                .putLong(frames.blind())
                .putLong(measurements.received())
                .putLong(measurements.recovered())
                .putLong(measurements.lost())
                .putLong(measurements.misfits())
                .putLong(measurements.repaired())
                .putLong(sums.awaited())
                .put((byte) (countable ? 1 : 0))
                .putInt(warnings)
                .array();
    }

    static DeviceTotals decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).position(bytes.length - COUNTS_BYTES);
        Long[] lost = new Long[FrameCounts.REDUNDANCIES];
        Arrays.setAll(lost, r -> in.getLong());
        DeviceSums sums = new DeviceSums(
                1,
                new FrameCounts(
                        in.getLong(),
                        in.getLong(),
                        in.getLong(),
                        in.getLong(),
                        in.getLong(),
                        List.of(lost),
                        in.getLong()),
                new MeasurementCounts(in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong()),
                in.getLong());
        return new DeviceTotals(DeviceSummary.decode(bytes), sums, in.get() == 1, in.getInt());
    }
}
