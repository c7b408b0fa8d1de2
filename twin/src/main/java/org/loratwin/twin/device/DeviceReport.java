package org.loratwin.twin.device;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.measurement.PayloadShape;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/**
 * A device's frames since its last report, all from one cell.
 *
 * @param modulation null if the source names none
 * @param periodMs 0 while unknown
 * @param redundancy the r of its latest measurement frame
 * @param frames oldest first; none if the device has just left this cell for another
 * @param decisionId the last decision that it was told of
 * @param realTime false if the frames come from a recording
 * @param assignedRedundancy the r that this decision wants of it; -1 if none
 * @param cellEvidence false if its loss is unknown, or cannot be laid to this cell
 * @param shape null unless its layout leaves the sizes open
 * @param repairableShare the share of its measurements that repair is known to bring back in time
 * @param countable false while its counters cannot show its loss
 * @param payloadTooLong whether empty frames show that its payload does not fit
 * @param firstElsewhere where it has just left: its first frame in the other cell, if frames were lost before that
 */
public record DeviceReport(
        Device device,
        @Nullable Modulation modulation,
        @Nullable Region region,
        double periodMs,
        int redundancy,
        List<Frame> frames,
        @Nullable String decisionId,
        boolean realTime,
        int assignedRedundancy,
        boolean cellEvidence,
        @Nullable PayloadShape shape,
        double repairableShare,
        boolean countable,
        boolean payloadTooLong,
        @Nullable Frame firstElsewhere) {
    public CellId cell() {
        return new CellId(device.siteId(), modulation == null ? 0 : modulation.spreadingFactor());
    }
}
