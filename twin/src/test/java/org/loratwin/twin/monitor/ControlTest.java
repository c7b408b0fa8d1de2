package org.loratwin.twin.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.site.CellStatus;

/** The controller in closed loop, on plants whose loss is known: at 30 %, r = 2 loses 2.7 % and r = 4 loses 0.24 %. */
class ControlTest {
    private static final CellId CELL = new CellId("site", 7);
    private static final int DAY = 24 * 60;

    private final LossyPlant plant = new LossyPlant("site", 20, 0.3, 6);
    private Policy policy = LossyPlant.policy(0.005);
    private boolean obeying = true;
    private final Monitor monitor = new Monitor((id, name) -> policy, new RecountPredictor(), new Monitor.Listener() {
        @Override
        public void decision(Decision decision) {
            if (obeying) {
                plant.setRedundancy(decision.to());
            }
        }
    });

    private void run(int minutes) {
        for (int minute = 0; minute < minutes; minute++) {
            plant.run(1).forEach(monitor::acceptRealTime);
        }
    }

    private CellStatus cell() {
        return monitor.cells().get(0).status();
    }

    private List<String> steps() {
        return monitor.decisions().stream()
                .map(step -> step.trigger() + " " + step.from() + ">" + step.to())
                .toList();
    }

    @Test
    void decidesNothingOnTooLittleEvidence() {
        run(40);
        assertThat(steps()).isEmpty();
        assertThat(cell().health()).isEqualTo(CellStatus.Health.TOO_LITTLE_DATA);
    }

    @Test
    void raisesROnceAndThenLeavesASteadyPlantAloneForAWeek() {
        run(DAY);
        List<String> settled = steps();
        assertThat(settled).hasSizeBetween(1, 2).first().asString().startsWith("BREACH 0>");
        // Hysteresis lets an r stand that is within the threshold.
        assertThat(Math.pow(0.3, plant.redundancy() + 1)).isBetween(policy.target() / 10, policy.threshold());
        assertThat(monitor.decisions().get(0).observedMlr().value()).isCloseTo(0.3, within(0.04));
        run(7 * DAY);
        assertThat(steps()).isEqualTo(settled);
        assertThat(cell().health()).isEqualTo(CellStatus.Health.HEALTHY);
    }

    @Test
    void keepsWhatWasCountedBesideWhatWasPredicted() {
        run(3 * DAY);
        Decision last = monitor.decisions().get(monitor.decisions().size() - 1);
        assertThat(cell().followUps()).last().satisfies(followUp -> {
            assertThat(followUp.predictedMlr()).isEqualTo(last.predictedMlr());
            assertThat(Mlr.counted(followUp.counted(), 0).value())
                    .isCloseTo(Math.pow(0.3, last.to() + 1), withinPercentage(35));
        });
    }

    @Test
    void doesNotRepeatARecommendationThatIsNotFollowed() {
        obeying = false;
        run(3 * DAY);
        assertThat(steps()).hasSizeBetween(1, 2).doesNotHaveDuplicates();
    }

    @Test
    void stepsDownWhenTheLinkHasRecovered() {
        run(150);
        plant.setLoss(0.02);
        run(7 * DAY);
        assertThat(steps()).last().asString().startsWith("STEP_DOWN");
        assertThat(plant.redundancy()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 40, 600})
    void takesAnOutageForNoEvidence(int minutes) {
        plant.setLoss(0);
        run(200);
        plant.setLoss(1);
        run(minutes);
        plant.setLoss(0);
        run(DAY);
        assertThat(steps()).isEmpty();
        assertThat(cell().outageFrames()).isEqualTo(20L * minutes);
        assertThat(cell().allTimeFrameLoss().value()).isZero();
        assertThat(monitor.totals(0).lostMeasurements().get(0)).isEqualTo(20L * minutes);
    }

    @Test
    void saysOnceWhyNoLegalRMeetsTheTarget() {
        plant.setLoss(0.75);
        run(3 * DAY);
        assertThat(monitor.decisions()).hasSizeBetween(1, 2).last().satisfies(decision -> {
            assertThat(decision.targetMet()).isFalse();
            assertThat(decision.to()).isEqualTo(9);
            assertThat(decision.reason()).contains("No legal r meets the target", "at most r = 9");
        });
    }

    @Test
    void holdsAPinThroughABreachUntilItIsReleased() {
        run(20);
        monitor.pin(new Pin(CELL, 1));
        run(DAY);
        assertThat(steps()).containsExactly("PIN 0>1");
        assertThat(cell().health()).isEqualTo(CellStatus.Health.IN_BREACH);
        monitor.pin(new Pin(CELL, null));
        run(DAY);
        assertThat(steps()).startsWith("PIN 0>1", "RELEASE 1>1");
        assertThat(plant.redundancy()).isGreaterThanOrEqualTo(4);
    }

    @Test
    void countsDevicesOutOnlyOnTheCellsOwnClock() {
        run(100);
        plant.setSensors(8);
        run(30);
        assertThat(cell().population().devices()).isEqualTo(20);
        run(200);
        assertThat(cell().population().devices()).isEqualTo(8);
    }

    @Test
    void letsNoSingleDeviceMoveTheClock() {
        run(100);
        for (int i = 0; i < 200; i++) {
            monitor.acceptRealTime(Uplinks.of(Uplinks.device("site", 99), i, 1e7 + 60 * i, new byte[LossyPlant.BYTES]));
        }
        run(20);
        assertThat(cell().timeMs()).isBetween(Uplinks.timeMs(60 * 60), Uplinks.timeMs(120 * 60));
        assertThat(cell().population().devices()).isEqualTo(21);
    }

    @Test
    void neverActsOnWhatARecordingDecided() {
        policy = policy.withDownlinkPolicy(new DownlinkPolicy(true, 4, 8, 4, Duration.ofMinutes(10)));
        obeying = false;
        plant.run(DAY).forEach(monitor::accept);
        monitor.endRecording();
        assertThat(monitor.decisions()).isNotEmpty().noneMatch(Decision::realTime);
        plant.setLoss(0);
        run(DAY);
        assertThat(monitor.devices()).allMatch(device -> device.rollOut() == null);
    }
}
