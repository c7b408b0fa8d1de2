package org.loratwin.benchmarks.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;

class TrialTest {
    private static final Scenario JITTERED = Scenario.ALL.get(1);
    private static final double SIX_HOURS = 6 * 3600;

    private static Trial run(RedundancyMethod method) {
        Trial trial = new Trial(JITTERED, method, 1);
        trial.run(SIX_HOURS);
        return trial;
    }

    @Test
    void aFixedRLosesWhatTheSimulatorCounts() {
        TrialScore score = run(() -> 1).score(0);

        assertThat(score.mlr())
                .isCloseTo(JITTERED.design().deploy(40, 1, 1).run(SIX_HOURS, 2).mlr(1), withinPercentage(15));
        assertThat(score.energyMj() / score.measurements()).isCloseTo(206.848 * 0.132, withinPercentage(0.01));
    }

    @Test
    void copiesCostTheirAirtimeAndRepairLosses() {
        Trial twice = run(new RedundancyMethod() {
            @Override
            public int initialRedundancy() {
                return 0;
            }

            @Override
            public Setting answer(Uplink uplink, Setting confirmed) {
                return confirmed.nbTrans() == 2 ? null : new Setting(0, 2);
            }
        });

        // Twice the load loses a quarter of the frames, and two of them a sixteenth, or a little more.
        assertThat(twice.score(600).mlr()).isBetween(0.05, 0.09);
        assertThat(twice.score(600).dutyCycle(30)).isCloseTo(2 * 0.206848 / 30, withinPercentage(0.01));
        assertThat(twice.downlinks()).isBetween(40L, 55L);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1", "0, 2, 1", "0, 3, 2", "1, 1, 1", "1, 2, 2", "2, 1, 2", "2, 2, 3", "5, 1, 2", "6, 1, 3"})
    void adrFollowsChirpStacksTable(int missing, int from, int to) {
        AdrMethod adr = new AdrMethod();
        RedundancyMethod.Setting setting = new RedundancyMethod.Setting(0, from);
        Device device = new Device("1", "one", "site", "Site");
        RedundancyMethod.Setting answer = null;
        for (int frame = 0; frame < 20; frame++) {
            long counter = frame < 10 ? frame : frame + missing;
            answer = adr.answer(new Uplink(device, 0, counter, null, null, 1, null, null, null), setting);
        }

        assertThat(Objects.requireNonNullElse(answer, setting).nbTrans()).isEqualTo(to);
    }
}
