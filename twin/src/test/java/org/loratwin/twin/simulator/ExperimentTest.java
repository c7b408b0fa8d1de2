package org.loratwin.twin.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.model.Receiver;

class ExperimentTest {
    private static final double HOUR = 3600;

    @Test
    void aSeedGivesTheSameResultOnAnyNumberOfThreads() {
        Experiment experiment = new Experiment(PlantDesign.PAPER.withJitter(2), 100, 3, HOUR, 23, 5);

        assertThat(experiment.run(2, () -> {})).isEqualTo(experiment.run()).isEqualTo(experiment.run(7, () -> {}));
        assertThat(new Experiment(experiment.design(), 100, 3, HOUR, 23, 6).run())
                .isNotEqualTo(experiment.run());
    }

    @Test
    void withNoLossSeenTheUpperBoundIsAtLeastTheRuleOfThree() {
        ExperimentResult estimate = new Experiment(PlantDesign.PAPER.withJitter(30), 10, 8, HOUR, 40, 1).run();

        assertThat(estimate.measurements()).isEqualTo(40 * 10 * 112);
        assertThat(estimate.lostMeasurements()).isZero();
        assertThat(estimate.mlr().low()).isZero();
        assertThat(estimate.mlr().high() * estimate.measurements()).isBetween(3.0, 30.0);
    }

    /** With no fading, one channel and one power, a frame arrives if no other phase lies within its exposure. */
    @ParameterizedTest
    @ValueSource(ints = {5, 40})
    void theIntervalHoldsTheTrueRateNineTimesInTen(int runs) {
        PlantDesign design = new PlantDesign(
                PlantDesign.PAPER.plan(),
                1,
                0,
                Placement.spread(-100, -100),
                Double.POSITIVE_INFINITY,
                Receiver.PAPER,
                0);
        double truth = 1 - Math.pow(1 - 2 * (0.206848 - 0.024576) / 30, 19);

        long held = LongStream.range(0, 200)
                .mapToObj(seed ->
                        new Experiment(design, 20, 3, 300, runs, seed).run().mlr())
                .filter(mlr -> mlr.low() <= truth && truth <= mlr.high())
                .count();

        assertThat(held).isBetween(170L, 198L);
    }

    @Test
    void energyIsTheFramesOverTheShareDelivered() {
        ExperimentResult estimate = new Experiment(PlantDesign.PAPER, 160, 3, HOUR, 2, 1).run();

        double delivered = 1 - (double) estimate.lostMeasurements() / estimate.measurements();
        assertThat(estimate.energyMj()).isCloseTo(206.848 * 0.044 * 3 / delivered, Offset.offset(1e-9));
    }
}
