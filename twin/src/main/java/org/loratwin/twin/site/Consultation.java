package org.loratwin.twin.site;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.control.Decider;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.TrafficCounts;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Predictor;

/**
 * All that comes of one request to the twin.
 *
 * @param decision null if the present r stands
 */
public record Consultation(TwinAnswer answer, @Nullable Decision decision, List<DeviceEstimate> estimates) {
    /** Predicts and decides. The same request always gives the same result. */
    public static Consultation of(DecisionContext decisionContext, CellSnapshot snapshot, Predictor predictor) {
        Prediction prediction = predictor.predict(snapshot, decisionContext.seed());
        Decision decision = Decider.decide(decisionContext, prediction);
        Allocation allocation = prediction.allocate(snapshot.plan(), snapshot.target());
        CellPrediction forecast = new CellPrediction(
                decisionContext.timeMs(),
                prediction.outcomes(),
                allocation.rTilde(),
                allocation.targetMet(),
                prediction.restsOn(),
                prediction.remedies(),
                prediction.channel(),
                prediction.allTimeChannel());
        Map<String, DevicePrediction> findings =
                prediction.devices().stream().collect(Collectors.toMap(DevicePrediction::id, Function.identity()));
        // A device that has moved on gets its estimate from the cell that it is in now.
        List<DeviceEstimate> estimates = snapshot.devices().stream()
                .filter(device -> device.active() && !device.frames().isEmpty())
                .map(device -> estimate(device, findings.get(device.id()), snapshot, decisionContext.timeMs()))
                .toList();
        return new Consultation(
                new TwinAnswer(decisionContext.cell(), decisionContext.sequence(), decision != null, forecast),
                decision,
                estimates);
    }

    private static DeviceEstimate estimate(
            DeviceSnapshot device, @Nullable DevicePrediction finding, CellSnapshot cell, long timeMs) {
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
                finding == null ? ChannelEstimate.UNKNOWN : finding.channel(),
                finding == null ? ChannelEstimate.UNKNOWN : finding.allTimeChannel(),
                finding == null ? 0 : finding.lossShare(),
                finding == null ? null : finding.neededRedundancy());
    }
}
