package org.loratwin.app.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.monitor.Monitor;

/** The demo's loop without Kafka, which is quick enough to try on several seeds. */
class PaperScenarioTest {
    @ParameterizedTest
    @ValueSource(longs = {2, 3})
    void rFollowsThePlant(long seed) {
        PaperScenario scenario = new PaperScenario(Duration.ofDays(1), 1_750_000_000_000L, seed);
        Monitor monitor = new Monitor((id, name) -> PaperScenario.POLICY, Twin.recentOnly(), Monitor.Listener.NONE);

        while (!scenario.over()) {
            scenario.step().forEach(monitor::acceptRealTime);
            monitor.decisions().stream().reduce((earlier, later) -> later).ifPresent(last -> scenario.obey(last.to()));
        }

        assertThat(scenario.phases())
                .extracting(PaperScenario.Phase::sensors, PaperScenario.Phase::redundancy)
                .containsExactly(tuple(40, 3), tuple(100, 8), tuple(40, 3));
        assertThat(scenario.phases()).allSatisfy(phase -> {
            assertThat(phase.mlr()).isLessThanOrEqualTo(0.006);
            assertThat(phase.measurements()).isGreaterThan(10_000);
        });
        assertThat(monitor.decisions()).hasSizeBetween(3, 8);
    }

    @Test
    void aPlantThatIsNeverToldLosesWhatThePaperReports() {
        PaperScenario scenario = new PaperScenario(Duration.ofHours(6), 1_750_000_000_000L, 1);
        while (!scenario.over()) {
            scenario.step();
        }

        assertThat(scenario.nowMs()).isEqualTo(1_750_000_000_000L);
        assertThat(scenario.phases().stream()
                        .mapToDouble(PaperScenario.Phase::mlr)
                        .toArray())
                .containsExactly(new double[] {0.14, 0.29, 0.14}, within(0.035));
    }
}
