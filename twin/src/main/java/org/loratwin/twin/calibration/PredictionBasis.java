package org.loratwin.twin.calibration;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.CellChannels;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.GapProfile;
import org.loratwin.twin.fit.SimulatedCell;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;

/** Says what a prediction rests on, and what it lacks. */
final class PredictionBasis {

    // These only choose the sentences, and were chosen by judgement.
    private static final double MOSTLY = 0.5;
    private static final int FEW_GAPS = 10;
    private static final double THIN_MARGIN_DB = 4;

    private PredictionBasis() {}

    static String calibrated(
            CellSnapshot snapshot,
            SimulatedCell cell,
            List<CoChannelCell> coChannelCells,
            GapCounts gaps,
            double explainedLoss,
            boolean powersKnown) {
        List<FittedDevice> devices = cell.devices();
        StringBuilder text = new StringBuilder("The twin, calibrated on ")
                .append(evidence(devices, gaps))
                .append('.')
                .append(air(cell, coChannelCells));
        GapProfile counted = GapProfile.of(gaps);
        if (counted.clumps(0) < FEW_GAPS) {
            text.append(
                            counted.clumps(0) == 0
                                    ? " None was lost"
                                    : " They hold only " + NumberText.count(Math.round(counted.clumps(0)), "gap"))
                    .append(", so the upper end of the interval says more than the figure.");
        } else if (explainedLoss < MOSTLY * counted.rate(0)) {
            text.append(
                    " The cell's own fading and collisions do not explain most of the loss, so that is carried over from the recorded gaps, and no change but r is taken to lessen it.");
            if (nearTheFloor(snapshot, devices)) {
                text.append(
                        " Most frames arrive only just strong enough, so a higher spreading factor or a better antenna may help more than the twin can tell.");
            }
        }
        if (devices.stream()
                                .filter(device -> !device.times().keepsGrid()
                                        || device.times().phaseHidden())
                                .count()
                        > MOSTLY * devices.size()
                && devices.size() > 1) {
            text.append(
                    " Most send times are too coarse or unsteady to show who collides with whom, so their phases are drawn at random.");
        }
        return text.append(assumptions(snapshot, devices, powersKnown)).toString();
    }

    private static String air(SimulatedCell cell, List<CoChannelCell> coChannelCells) {
        int gateways = cell.air().gateways().named().size();
        int interferers = coChannelCells.stream()
                .mapToInt(other -> other.traffic().deviceCount())
                .sum();
        List<String> poor = cell.air().poorChannelsHz().stream()
                .map(DeploymentChange::channelName)
                .toList();
        return (gateways > 1 ? " It simulates " + gateways + " gateways." : "")
                + (interferers > 0
                        ? " The cell shares the air with " + NumberText.count(interferers, "device") + " of "
                                + NumberText.count(coChannelCells.size(), "other application")
                                + (cell.canSimulate(coChannelCells)
                                        ? "."
                                        : ", too many to simulate, so longer frames may collide more than is predicted.")
                        : "")
                + (poor.isEmpty()
                        ? ""
                        : " Clearly more frames are lost on " + poor.get(0)
                                + (poor.size() > 1 ? " and " + NumberText.count(poor.size() - 1, "other channel") : "")
                                + " than on the rest.");
    }

    static String tooLittle(CellSnapshot snapshot, List<FittedDevice> devices, GapCounts gaps, boolean powersKnown) {
        return "Too little data to calibrate the twin: it has " + evidence(devices, gaps) + ", and needs "
                + NumberText.count(CellEvidence.framesNeeded(devices.size()), "frame")
                + ". Until then the paper's model answers, which takes losses to be independent, and the interval allows for bursts."
                + assumptions(snapshot, devices, powersKnown);
    }

    private static boolean nearTheFloor(CellSnapshot snapshot, List<FittedDevice> devices) {
        double[] snrs = devices.stream()
                .flatMap(device -> device.frames().stream())
                .mapToDouble(Frame::snrDb)
                .filter(Double::isFinite)
                .toArray();
        return snapshot.modulationKnown()
                && ArrayStats.median(snrs, Double.POSITIVE_INFINITY)
                        < snapshot.plan().modulation().snrFloorDb() + THIN_MARGIN_DB;
    }

    private static String evidence(List<FittedDevice> devices, GapCounts gaps) {
        return NumberText.count(gaps.expected(), "frame") + " of " + NumberText.count(devices.size(), "device");
    }

    private static String assumptions(CellSnapshot snapshot, List<FittedDevice> devices, boolean powersKnown) {
        List<String> missing = new ArrayList<>();
        if (!snapshot.modulationKnown()) {
            missing.add("spreading factor (SF" + snapshot.plan().modulation().spreadingFactor() + " is assumed)");
        }
        if (devices.stream().noneMatch(FittedDevice::sizesKnown)) {
            missing.add(
                    "payload size (" + NumberText.count(snapshot.plan().format().measurementBytes(), "byte")
                            + " a measurement is assumed)");
        }
        if (!powersKnown) {
            missing.add("usable signal power (fading is not simulated)");
        }
        if (devices.size() > 1
                && devices.stream()
                        .flatMap(device -> device.frames().stream())
                        .noneMatch(frame -> frame.frequencyHz() > 0)) {
            missing.add("frequency (" + CellChannels.ASSUMED + " channels are assumed)");
        }
        if (devices.stream()
                .flatMap(device -> device.frames().stream())
                .allMatch(frame -> frame.heardBy().isEmpty())) {
            missing.add("gateway ID (one gateway is assumed, which no other application uses)");
        }
        return missing.isEmpty() ? "" : " The input has no " + String.join(", no ", missing) + ".";
    }
}
