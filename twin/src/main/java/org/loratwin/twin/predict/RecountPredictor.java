package org.loratwin.twin.predict;

import java.util.List;
import java.util.stream.IntStream;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;

/** Predicts by counting each device's recorded gaps again for every r. It ignores that longer frames collide more. */
public final class RecountPredictor implements Predictor {
    @Override
    public Prediction predict(CellSnapshot snapshot, long seed) {
        FramePlan plan = snapshot.plan();
        GapCounts gaps = GapCounts.sum(snapshot.devices().stream()
                .flatMap(device -> device.epochs().stream())
                .toList());
        List<Outcome> outcomes = IntStream.rangeClosed(0, Outcome.lastPredicted(plan))
                .mapToObj(r ->
                        Outcome.of(plan, r, Mlr.counted(gaps, r, plan.format().newPerFrame())))
                .toList();
        String restsOn = "Re-counted the gaps in " + NumberText.count(gaps.expected(), "frame") + " of "
                + NumberText.count(snapshot.devices().size(), "device") + ".";
        return Prediction.of(outcomes, restsOn);
    }
}
