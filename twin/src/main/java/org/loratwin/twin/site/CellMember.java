package org.loratwin.twin.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.devicecontrol.Setting;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.measurement.PayloadShape;
import org.loratwin.twin.radio.Modulation;

/**
 * A device's place in a cell.
 *
 * @param lastMs the time of the newest frame that it reported
 * @param periodMs 0 while unknown
 * @param signalDbm a running mean of its received power; NaN if unknown
 * @param round the round of the cell's clock in which it last reported
 * @param moved whether it has gone to another cell
 * @param modulation null if unknown
 * @param evidence whether its frames count in the cell's decisions
 * @param payloadBytes about the largest of its latest payloads; 0 if unknown
 * @param shape null unless its layout leaves the sizes open
 * @param repairableShare the share of its measurements that repair brings back in time
 */
public record CellMember(
        String id,
        String name,
        long lastMs,
        double periodMs,
        int redundancy,
        double signalDbm,
        long round,
        boolean moved,
        @Nullable Modulation modulation,
        boolean evidence,
        int payloadBytes,
        @Nullable PayloadShape shape,
        boolean coded,
        double repairableShare) {
    /** Chosen, not fitted: the mean follows about the last four reports. */
    private static final double SIGNAL_SMOOTHING = 0.25;

    static CellMember after(DeviceReport report, @Nullable CellMember before, long round) {
        List<Frame> frames = report.frames();
        double sum = 0;
        int count = 0;
        // It falls by a byte with each report, so that payloads of varying size do not move its limits up and down.
        int payloadBytes = before == null ? 0 : Math.max(0, before.payloadBytes - 1);
        for (Frame frame : frames) {
            payloadBytes = frame.redundancy() < 0 ? payloadBytes : Math.max(payloadBytes, frame.payloadBytes());
            if (!Float.isNaN(frame.rssiDbm())) {
                sum += Math.pow(10, frame.signalDbm() / 10);
                count++;
            }
        }
        double known = before == null ? Double.NaN : before.signalDbm;
        double heard = count == 0 ? known : 10 * Math.log10(sum / count);
        double signalDbm = Double.isNaN(known) ? heard : known + SIGNAL_SMOOTHING * (heard - known);
        return new CellMember(
                report.device().id(),
                report.device().name(),
                frames.get(frames.size() - 1).timeMs(),
                report.periodMs(),
                report.redundancy(),
                signalDbm,
                round,
                false,
                report.modulation(),
                report.cellEvidence(),
                payloadBytes,
                report.shape(),
                frames.get(frames.size() - 1).codedLost() != Frame.NOT_CODED,
                report.repairableShare());
    }

    CellMember movedAway() {
        return new CellMember(
                id,
                name,
                lastMs,
                periodMs,
                redundancy,
                signalDbm,
                round,
                true,
                modulation,
                evidence,
                payloadBytes,
                shape,
                coded,
                repairableShare);
    }

    /** Returns what its frames show. */
    Setting setting() {
        return new Setting(coded ? Scheme.CODED : Scheme.REPEAT, redundancy);
    }
}
