package org.loratwin.twin.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.whatif.DeploymentChange;

/** Whatever was recorded and whatever is asked, the answers are finite and in order. */
class OddRecordingsTest {
    private static final double[] PERIODS_MS = {0, 1, 40, 1000, 60_000, 600_000, 86_400_000, 4e9};
    private static final int[] LENGTHS = {1, 2, 7, 40, 150, 700};
    private static final List<DeploymentChange> CHANGES = List.of(
            DeploymentChange.NONE,
            DeploymentChange.NONE.withJitter(1e6),
            DeploymentChange.NONE.withSensors(1),
            DeploymentChange.NONE.withSensors(300),
            DeploymentChange.NONE.withChannels(96),
            DeploymentChange.NONE.withPeriod(1),
            DeploymentChange.NONE.withPeriod(2e6),
            DeploymentChange.NONE.withSpreadingFactor(12).withPower(-2),
            DeploymentChange.NONE.withSpreadingFactor(7).withPower(30).withJitter(0));

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("loratwin.oddRecordings", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void giveFiniteAnswers(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RecordingBuilder recorder = new RecordingBuilder();
        for (int device = random.nextInt(4); device >= 0; device--) {
            send("d" + device, recorder, random);
        }
        Monitor monitor = recorder.monitor(0.01);

        Replay replay = Replay.of(monitor, 0, CHANGES.get(random.nextInt(CHANGES.size())), seed);
        Prediction realTime = Twin.recentOnly().predict(monitor.cells().get(0).snapshot(true), seed);

        assertThat(replay.cells() + " " + realTime).doesNotContainPattern("NaN|(?<!(Seconds|Ms)=)Infinity");
        assertThat(realTime.toString()).doesNotContain("Infinity");
        for (List<Outcome> outcomes :
                List.of(realTime.outcomes(), replay.overall(CellReplay::today), replay.overall(CellReplay::asked))) {
            assertThat(outcomes).hasSize(10).allSatisfy(outcome -> {
                assertThat(List.of(0.0, outcome.mlrLow(), outcome.mlr(), outcome.mlrHigh(), 1 + 1e-9))
                        .isSorted();
                assertThat(outcome.energyMj()).isPositive().isFinite();
            });
        }
    }

    private static void send(String name, RecordingBuilder recorder, SplittableRandom random) {
        double periodMs = PERIODS_MS[random.nextInt(PERIODS_MS.length)];
        double jitter = random.nextInt(3) * random.nextDouble();
        double loss = Math.pow(random.nextDouble(), 2);
        int bytes = random.nextInt(3) == 0 ? random.nextInt(-1, 1) : random.nextInt(250);
        int kind = random.nextInt(5);
        double rssi = random.nextDouble(-150, 5);
        long counter = 0;
        double timeMs = 0;
        for (int left = LENGTHS[random.nextInt(LENGTHS.length)]; left > 0; left--) {
            long step = random.nextInt(300) == 0 ? 5000 : 1 + (long) (Math.log(random.nextDouble()) / Math.log(loss));
            counter = random.nextInt(200) == 0 ? 0 : counter + step;
            timeMs += periodMs * Math.min(step, 70) * (1 + jitter * random.nextDouble());
            recorder.frame(
                    name,
                    counter,
                    (long) timeMs,
                    bytes,
                    switch (kind) {
                        case 0 -> Reception.UNKNOWN;
                        case 1 -> new Reception(Modulation.of(9), null, null, rssi, null, 0);
                        case 2 ->
                            new Reception(
                                    Modulation.of(random.nextInt(7, 10)),
                                    Region.US915,
                                    902_300_000L + random.nextInt(9_000_000),
                                    rssi + 30 * random.nextGaussian(),
                                    20 * random.nextGaussian(),
                                    3);
                        case 3 -> new Reception(Modulation.of(9), Region.EU868, 868_100_000L, -120.0, -12.0, 1);
                        default ->
                            new Reception(
                                    Modulation.of(12),
                                    Region.EU868,
                                    868_100_000L,
                                    rssi + random.nextGaussian(),
                                    random.nextDouble(-25, 10),
                                    1);
                    });
        }
    }
}
