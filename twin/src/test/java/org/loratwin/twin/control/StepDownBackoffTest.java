package org.loratwin.twin.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.Limit;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.simulator.PlantDesign;

class StepDownBackoffTest {
    private static final Policy POLICY = Policy.forTarget(0.01);
    private static final int DEVICES = 100;
    private static final int FRAMES_NEEDED = 6400;
    private static final GapCounts CLEAN = new GapCounts(FRAMES_NEEDED, List.of());

    /** A third of these frames are lost in gaps of 20, which no r bridges. */
    private static final GapCounts BURSTS = new GapCounts(
            FRAMES_NEEDED - 2000,
            LongStream.rangeClosed(1, 20)
                    .mapToObj(length -> length == 20 ? 100L : 0L)
                    .toList());

    private final CellController controller = new CellController(CellController.State.after(0));
    private final Queue<DecisionContext> asked = new ArrayDeque<>();
    private final CellController.Output out = new CellController.Output() {
        @Override
        public void ask(DecisionContext decisionContext) {
            asked.add(decisionContext);
        }

        @Override
        public void decide(Decision decision) {
            controller.hear(decision, 9);
        }
    };
    private long clockMs;

    private CellObservation observation(int devices) {
        return new CellObservation(
                new CellId("site", 10), "Site", clockMs, devices, 0, -110.0, 3, 1, PlantDesign.PAPER.plan(), true);
    }

    /** Lets enough time and evidence for one decision pass, and returns the request that follows, if any. */
    private DecisionContext pass(GapCounts gaps, int devices) {
        clockMs += Duration.ofHours(2).toMillis();
        controller.addEvidence(new TrafficCounts(gaps, gaps), FRAMES_NEEDED);
        controller.evaluate(observation(devices), POLICY, out);
        return asked.poll();
    }

    private void decide(DecisionContext decisionContext, int to) {
        Prediction none = Prediction.of(List.of(), "");
        controller.hear(
                DecisionWriter.predicted(decisionContext, none, new Allocation(9, Limit.DELAY, to, to, true), to, 0),
                9);
    }

    private void breach() {
        DecisionContext decisionContext = pass(BURSTS, DEVICES);
        assertThat(decisionContext.trigger()).isEqualTo(Trigger.BREACH);
        decide(decisionContext, 8);
    }

    private int roundsUntilStepDown(int devices) {
        for (int round = 1; round < 1000; round++) {
            DecisionContext decisionContext = pass(CLEAN, devices);
            if (decisionContext != null && decisionContext.trigger() == Trigger.STEP_DOWN) {
                decide(decisionContext, 3);
                return round;
            } else if (decisionContext != null) {
                controller.decide(decisionContext.sequence(), null, observation(devices), POLICY, out);
            }
        }
        throw new AssertionError("r never fell");
    }

    @Test
    void eachFurtherBreachAsksForAQuietSpellFourTimesAsLong() {
        List<Integer> rounds = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            breach();
            rounds.add(roundsUntilStepDown(DEVICES));
        }

        assertThat(rounds).containsExactly(1, 4, 16, 64, 64);
    }

    @Test
    void aBurstStartsTheLullAnew() {
        breach();
        roundsUntilStepDown(DEVICES);
        breach();
        pass(CLEAN, DEVICES);
        pass(CLEAN, DEVICES);
        // Gaps of 8 frames cost nothing at r = 8, and too much at r = 3.
        assertThat(pass(new GapCounts(FRAMES_NEEDED, List.of(0L, 0L, 0L, 0L, 0L, 0L, 0L, 100L)), DEVICES))
                .isNull();

        assertThat(roundsUntilStepDown(DEVICES)).isGreaterThanOrEqualTo(4);
    }

    @Test
    void aNewPopulationStartsAfresh() {
        breach();
        roundsUntilStepDown(DEVICES);
        breach();
        roundsUntilStepDown(DEVICES);
        breach();

        // One pass finds the change, and one refines it.
        assertThat(roundsUntilStepDown(2 * DEVICES / 3)).isEqualTo(3);
    }
}
