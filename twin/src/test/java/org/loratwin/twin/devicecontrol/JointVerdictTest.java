package org.loratwin.twin.devicecontrol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.DeviceLoss;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.simulator.PlantDesign;

/** The paper's frames grow at r = 4 and r = 9. Here the cell needs r = 3, and one of its two devices needs r = 9. */
class JointVerdictTest {
    private static final FramePlan PLAN = PlantDesign.PAPER.plan();

    private static JointVerdict verdict(double fadingLoss, double collisionLoss, double... totalLossByLongestR) {
        ChannelEstimate channel =
                new ChannelEstimate(null, null, null, null, null, null, null, fadingLoss, collisionLoss, 0.0);
        List<Outcome> outcomes = IntStream.rangeClosed(0, 9)
                .mapToObj(r -> Outcome.of(PLAN, r, new Rate(Math.pow(0.2, r + 1), 0, 1)))
                .toList();
        List<DevicePrediction> devices = List.of(
                new DevicePrediction("near", "near", channel, channel, 0.1, 1),
                new DevicePrediction("far", "far", channel, channel, 0.9, 9));
        JointCheck check = allocation -> {
            int far = allocation.get("far");
            return List.of(new DeviceLoss(
                    "far", far, 0, 0, totalLossByLongestR[List.of(3, 8, 9).indexOf(far)], 0));
        };
        return JointVerdict.of(
                new CellSnapshot(PLAN, true, 0, 0.003, List.of()),
                new Prediction(outcomes, "", List.of(), channel, channel, devices),
                () -> check);
    }

    @Test
    void simulatesNothingWhereFewFramesCollide() {
        assertThat(verdict(0.19, 0.01).bounds(3)).isEqualTo(RedundancyBounds.NONE);
    }

    @Test
    void stopsAtTheLengthThatLosesLeastInAll() {
        assertThat(verdict(0.12, 0.08, 0.004, 0.002, 0.003).bounds(3)).isEqualTo(new RedundancyBounds(0, 8));
        assertThat(verdict(0.12, 0.08, 0.004, 0.002, 0.001).bounds(3)).isEqualTo(RedundancyBounds.NONE);
    }

    @Test
    void holdsAllAtTheCellsRWhereCollisionsDominateAndLongerFramesHurt() {
        JointVerdict verdict = verdict(0.05, 0.15, 0.002, 0.003, 0.004);
        assertThat(verdict.bounds(3)).isEqualTo(new RedundancyBounds(3, 3));
        assertThat(verdict.bounds(8)).as("after the cell has grown").isEqualTo(new RedundancyBounds(8, 8));
    }
}
