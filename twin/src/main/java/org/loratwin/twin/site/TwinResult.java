package org.loratwin.twin.site;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.control.TrafficCounts;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.devicecontrol.JointVerdict;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Predictor;

/** What the twin finds for one request: an answer for the site, and an estimate for each device. */
public record TwinResult(TwinAnswer answer, List<DeviceEstimate> estimates) {
    /** A recording's request always gives the same result. A live one's also depends on other applications' traffic. */
    public static TwinResult of(DecisionContext request, CellSnapshot snapshot, Predictor twin) {
        Predictor predictor =
                request.realTime() ? twin.forLiveSite(request.cell().siteId()) : twin;
        Prediction prediction = predictor.predict(snapshot, request.seed());

        Allocation allocation = prediction.allocate(snapshot.plan(), snapshot.target());
        CellPrediction forecast = new CellPrediction(
                request.timeMs(),
                prediction.outcomes(),
                allocation.rTilde(),
                allocation.targetMet(),
                prediction.restsOn(),
                prediction.remedies(),
                prediction.channel(),
                prediction.allTimeChannel(),
                jointVerdict(request, snapshot, prediction, predictor));
        Map<String, DevicePrediction> byId =
                prediction.devices().stream().collect(Collectors.toMap(DevicePrediction::id, Function.identity()));
        int cellDevices =
                (int) snapshot.devices().stream().filter(DeviceSnapshot::active).count();
        // A device that has moved on gets its estimate from the cell that it is in now.
        List<DeviceEstimate> estimates = snapshot.devices().stream()
                .filter(device -> device.active() && !device.frames().isEmpty())
                .map(device -> estimate(device, byId.get(device.id()), snapshot, cellDevices, request.timeMs()))
                .toList();
        return new TwinResult(TwinAnswer.to(request, forecast), estimates);
    }

    private static @Nullable JointVerdict jointVerdict(
            DecisionContext request, CellSnapshot snapshot, Prediction prediction, Predictor predictor) {
        boolean endOfRecording = request.trigger() == Trigger.REVIEW && !request.realTime();
        return request.scope() == Scope.CELL || endOfRecording
                ? null
                : JointVerdict.of(snapshot, prediction, () -> predictor.jointCheck(snapshot, request.seed()));
    }

    private static DeviceEstimate estimate(
            DeviceSnapshot device,
            @Nullable DevicePrediction predicted,
            CellSnapshot cell,
            int cellDevices,
            long timeMs) {
        int newPerFrame = cell.plan().format().newPerFrame();
        int redundancy = device.frames().stream()
                .mapToInt(Frame::redundancy)
                .filter(r -> r >= 0)
                .reduce(cell.redundancy(), (older, newer) -> newer);
        GapCounts gaps = GapCounts.sum(device.epochs());
        TrafficCounts recent = TrafficCounts.of(device.frames(), redundancy, newPerFrame);
        return new DeviceEstimate(
                device.id(),
                timeMs,
                Mlr.counted(gaps, 0),
                Mlr.counted(gaps, redundancy, newPerFrame),
                recent.frameLoss(),
                recent.mlr(),
                gaps,
                predicted == null ? ChannelEstimate.UNKNOWN : predicted.channel(),
                predicted == null ? ChannelEstimate.UNKNOWN : predicted.allTimeChannel(),
                predicted == null ? 0 : predicted.lossShare(),
                predicted == null ? null : predicted.neededRedundancy(),
                cellDevices);
    }
}
