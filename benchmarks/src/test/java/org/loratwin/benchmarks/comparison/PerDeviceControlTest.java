package org.loratwin.benchmarks.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.predict.RecountPredictor;

/** In closed loop, on seeds that the controller was not tuned on. */
class PerDeviceControlTest {
    private static final double HOUR_SECONDS = 3600;

    private static void assertHoldsTheWorks(long seed, Predictor predictor) {
        WorksScore score = WorksScore.asSent(
                WorksTrial.controlled(seed, Scope.DEVICE, predictor).sensors());

        assertThat(score.mlr()).isLessThanOrEqualTo(0.0015);
        assertThat(score.worstMlr()).isLessThanOrEqualTo(0.015);
        assertThat(score.extraOverHindsight()).isLessThanOrEqualTo(1.25);
        assertThat(score.changes()).isLessThanOrEqualTo(3);
        assertThat(score.raisedLossless()).isZero();
    }

    @Test
    void holdsTheWorksAtHalfItsTargetOnLittleMoreAirtimeThanHindsight() {
        assertHoldsTheWorks(WorksComparison.FIRST_SEED, new RecountPredictor());
    }

    @Test
    @Tag("slow")
    void doesSoWithTheTwinsJointCheck() {
        assertHoldsTheWorks(WorksComparison.FIRST_SEED + 1, Twin.recentOnly());
    }

    @ParameterizedTest
    @ValueSource(strings = {"jittered", "periodic"})
    @Tag("slow")
    void losesNoMoreThanThePapersChoiceOnThePapersPlant(String name) {
        Scenario scenario = Scenario.ALL.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow();

        assertThat(settledMlr(scenario, new TwinMethod(scenario, Scope.DEVICE)))
                .isLessThanOrEqualTo(settledMlr(scenario, scenario::paperChoice));
    }

    private static double settledMlr(Scenario scenario, RedundancyMethod method) {
        Trial trial = new Trial(scenario, method, WorksComparison.FIRST_SEED);
        trial.run(36 * HOUR_SECONDS);
        return trial.score(12 * HOUR_SECONDS).mlr();
    }
}
