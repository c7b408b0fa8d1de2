package org.loratwin.twin.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.DeploymentChange;

class TwinTest {
    private final RecordingBuilder recorder = new RecordingBuilder();

    @Test
    void answersAlikeForOneSeed() {
        IntStream.range(0, 5)
                .forEach(i -> recorder.device("d" + i, 300, counter -> recorder.random.nextDouble() < 0.2));
        CellSnapshot snapshot = recorder.snapshot();

        assertThat(Twin.recentOnly().predict(snapshot, 7))
                .isEqualTo(Twin.recentOnly().predict(snapshot, 7))
                .isNotEqualTo(Twin.recentOnly().predict(snapshot, 8));
    }

    @Test
    void carriesOverTheGapsThatItCannotExplain() {
        // 100 gaps of 5 frames in 5,001.
        Prediction prediction = Twin.forRecordings()
                .predict(
                        recorder.device("d", 5001, counter -> counter % 50 >= 45)
                                .snapshot(),
                        1);

        for (int r = 0; r < 5; r++) {
            assertThat(prediction.outcomes().get(r).mlr()).isCloseTo(100.0 * (5 - r) / 5001, withinPercentage(0.1));
        }
        assertThat(prediction.allTimeChannel().unexplainedLoss()).isCloseTo(0.1, within(0.001));
        assertThat(prediction.restsOn()).contains("5,001 frames of 1 device", "carried over");
    }

    @Test
    void doesNotTakeNoLossSeenForNoLoss() {
        Prediction prediction = Twin.forRecordings()
                .predict(recorder.device("d", 200, counter -> false).snapshot(), 1);

        // By the rule of three, 200 good frames leave room for a loss of 1.5 %.
        assertThat(prediction.outcomes().get(0).mlrHigh()).isGreaterThan(0.015);
        assertThat(prediction.outcomes().get(0).mlrLow()).isZero();
        assertThat(prediction.restsOn()).contains("None was lost");
        assertThat(prediction.devices().get(0).lossShare()).isZero();
    }

    @Test
    void saysWhatIsMissing() {
        recorder.frame("d", 1, 0, -1, Reception.UNKNOWN).frame("d", 2, 60_000, -1, Reception.UNKNOWN);

        Prediction prediction = Twin.recentOnly().predict(recorder.snapshot(), 1);

        assertThat(prediction.restsOn())
                .contains(
                        "Too little data",
                        "2 frames",
                        "needs 101 frames",
                        "spreading factor",
                        "payload size",
                        "signal power");
        assertThat(prediction.outcomes().get(0).mlrHigh()).isGreaterThan(0.5);
        assertThat(prediction.channel())
                .isEqualTo(new ChannelEstimate(60.0, null, null, null, null, null, null, null, null, null));
    }

    @Test
    void doesNotWriteOffADeviceThatWasHeardBelowTheUsualSensitivity() {
        recorder.frame("d", 1, 0, 4, new Reception(Modulation.of(10), Region.EU868, null, -135.0, -16.0, 1));

        assertThat(Twin.recentOnly()
                        .predict(recorder.snapshot(), 1)
                        .outcomes()
                        .get(1)
                        .mlr())
                .isLessThan(0.2);
    }

    @Test
    void followsALastingChangeOnlyWhenLive() {
        IntStream.range(0, 10)
                .forEach(i -> recorder.device(
                        "d" + i, 2000, counter -> recorder.random.nextDouble() < (counter < 1870 ? 0.02 : 0.4)));
        CellSnapshot snapshot = recorder.snapshot();

        assertThat(Twin.recentOnly().predict(snapshot, 1).outcomes().get(0).mlr())
                .isCloseTo(0.4, within(0.05));
        assertThat(Twin.forRecordings().predict(snapshot, 1).outcomes().get(0).mlr())
                .isCloseTo(0.045, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(ints = {470, 527})
    void takesNeitherABurstNorALullForALastingChange(int frames) {
        // All devices lose 4 frames in a row, twice in every hundred: the last 32 frames hold no such burst, or two.
        IntPredicate burst = counter -> counter % 100 < 4 || (counter % 100 >= 20 && counter % 100 < 24);
        IntStream.range(0, 9).forEach(i -> recorder.device("d" + i, frames, burst));

        assertThat(Twin.recentOnly()
                        .predict(recorder.snapshot(), 1)
                        .outcomes()
                        .get(1)
                        .mlr())
                .isCloseTo(0.06, within(0.008));
    }

    @Test
    void namesTheDeviceThatLosesMostAndTheRThatItNeeds() {
        recorder.device("bad", 3001, counter -> counter % 30 >= 24)
                .device("fair", 3001, counter -> counter % 30 == 7)
                .device("good", 3001, counter -> false);

        CellReplay cell = Replay.of(recorder.monitor(0.001), 0, DeploymentChange.NONE, 1)
                .cells()
                .get(0);

        assertThat(cell.worstDevices()).extracting(DevicePrediction::id).containsExactly("bad");
        assertThat(cell.devices())
                .extracting(DevicePrediction::neededRedundancy)
                .containsExactly(6, 1, 0);
        assertThat(cell.devices().get(0).lossShare()).isCloseTo(6.0 / 7, within(1e-9));
    }

    @Test
    void proposesSmallerMeasurementsWhereTheFrameIsFull() {
        // SF12 carries 51 bytes: two measurements of 20, or five of 10.
        IntStream.range(0, 3001)
                .filter(counter -> counter % 30 < 26)
                .forEach(counter ->
                        recorder.frame("d", counter, 600_000L * counter, 20, RecordingBuilder.heard(12, -80)));

        Remedy first =
                Twin.recentOnly().predict(recorder.snapshot(), 1).remedies().get(0);

        assertThat(first.change()).isEqualTo("shrink a measurement from 20 to 10 bytes");
        assertThat(first.r()).isEqualTo(4);
        assertThat(first.targetMet()).isTrue();
    }

    @Test
    void letsCellsThatMoveToOneSpreadingFactorCollide() {
        for (int device = 0; device < 100; device++) {
            long phaseMs = recorder.random.nextInt(60_000);
            for (int counter = 0; counter < 40; counter++) {
                // About what each half loses to its own collisions.
                if (recorder.random.nextDouble() > (device < 50 ? 0.075 : 0.13)) {
                    recorder.frame(
                            "d" + device,
                            counter,
                            phaseMs + 60_000L * counter + recorder.random.nextInt(30_000),
                            4,
                            RecordingBuilder.heard(device < 50 ? 7 : 8, -80));
                }
            }
        }
        Monitor monitor = recorder.monitor(0.5);
        DeploymentChange change = DeploymentChange.NONE.withSpreadingFactor(9);
        double alone = Twin.forRecordings()
                .calibrate(monitor.cells().get(0).snapshot(true), 1)
                .whatIf(change)
                .outcomes()
                .get(0)
                .mlr();

        double together = Replay.of(monitor, 0, change, 1)
                .cells()
                .get(0)
                .asked()
                .outcomes()
                .get(0)
                .mlr();

        // ALOHA on one channel, with frames of 165 ms: 1 - exp(-2·n·T/P) is 0.22 for 49 others, and 0.39 for 99.
        assertThat(alone).isBetween(0.12, 0.24);
        assertThat(together).isBetween(0.28, 0.41);
    }

    @Test
    void expectsCollisionsEvenIfALoneDeviceLosesLessThanItsFadingSuggests() {
        for (int counter = 0; counter < 2000; counter++) {
            double snrDb = -7 + 4 * recorder.random.nextExponential();
            recorder.frame(
                    "d",
                    counter,
                    60_000L * counter,
                    4,
                    new Reception(
                            Modulation.of(7),
                            Region.EU868,
                            868_100_000L,
                            -117 + 10 * Math.log10(1 + Math.pow(10, snrDb / 10)),
                            snrDb,
                            2));
        }
        Calibration twin = Twin.forRecordings().calibrate(recorder.snapshot(), 1);

        assertThat(twin.explained(0)).isGreaterThan(0.1);
        assertThat(twin.prediction().outcomes().get(0).mlr()).isLessThan(0.001);
        // ALOHA among the frames that do not fade; capture saves less than half of those that it would lose.
        double audible = 1 - twin.explained(0);
        double aloha = -audible * Math.expm1(-2 * 299 * audible * 0.0515 / 60);
        assertThat(twin.whatIf(DeploymentChange.NONE.withSensors(300))
                        .outcomes()
                        .get(0)
                        .mlr())
                .isBetween(aloha / 2, aloha);
    }

    @Test
    void describesAllTimeApartFromTheLatestFrames() {
        long timeMs = 0;
        for (int counter = 0; counter < 2048; counter++) {
            boolean early = counter < 1024;
            timeMs += early ? 300_000 : 100_000;
            recorder.frame(
                    "d",
                    counter,
                    timeMs + recorder.random.nextInt(early ? 8000 : 2000),
                    early ? 30 : 4,
                    RecordingBuilder.heard(7, (early ? -60 : -90) + recorder.random.nextGaussian()));
        }
        CellSnapshot snapshot = recorder.snapshot();

        DevicePrediction device =
                Twin.recentOnly().predict(snapshot, 1).devices().get(0);

        assertThat(snapshot.devices().get(0).frames()).hasSize(DeviceSnapshot.MAX_FRAMES);
        assertThat(snapshot.devices().get(0).epochs()).hasSizeLessThanOrEqualTo(DeviceSnapshot.MAX_EPOCHS);
        ChannelEstimate recent = device.channel();
        ChannelEstimate allTime = device.allTimeChannel();
        assertThat(recent.periodSeconds()).isCloseTo(100, within(0.01));
        assertThat(allTime.periodSeconds()).isCloseTo(200, within(1.0));
        assertThat(recent.jitterSeconds()).isCloseTo(2, within(0.05));
        assertThat(allTime.jitterSeconds()).as("the geometric mean").isCloseTo(4, within(0.3));
        assertThat(recent.signalDbm()).isCloseTo(-90.3, within(0.3));
        assertThat(allTime.signalDbm()).isCloseTo(-75.3, within(0.3));
        // SF7 frames of 17 and 43 bytes last 51.456 and 87.296 ms; 1 dB of scatter is an m of 19.
        assertThat(recent.airtimeMs()).isCloseTo(51.456, within(0.001));
        assertThat(allTime.airtimeMs()).isCloseTo(69.376, within(0.001));
        assertThat(recent.dutyCycle()).isCloseTo(0.00051456, withinPercentage(0.1));
        assertThat(recent.energyMj()).isCloseTo(51.456 * 0.044 * 3, withinPercentage(0.1));
        assertThat(allTime.nakagamiM()).isCloseTo(19, within(3.0));
    }
}
