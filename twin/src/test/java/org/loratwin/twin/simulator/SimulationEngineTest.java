package org.loratwin.twin.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;

class SimulationEngineTest {
    private static final Modulation SF10 = Modulation.of(10);

    private record Observed(int device, long index, double start, int channel, double power, FrameResult result) {}

    private static List<Observed> frames(Deployment deployment, double seconds, long seed) {
        List<Observed> observed = new ArrayList<>();
        deployment.run(
                seconds,
                seed,
                (device, index, start, channel, power, result) ->
                        observed.add(new Observed(device, index, start, channel, power, result)));
        return observed;
    }

    private static Sender steady(double phase, double powerDbm, int channel) {
        return new Sender(30, phase, Jitter.NONE, powerDbm, Double.POSITIVE_INFINITY, List.of(channel), 200);
    }

    /** Three symbols of SF10 last 24.576 ms, and a ratio of 4 is 6.02 dB. */
    @ParameterizedTest
    @CsvSource({
        "0.100, -100, 0, COLLIDED, COLLIDED",
        "0.175, -100, 0, COLLIDED, COLLIDED",
        "0.176, -100, 0, RECEIVED, RECEIVED",
        "0.100, -100, 1, RECEIVED, RECEIVED",
        "0.100, -106.0, 0, COLLIDED, COLLIDED",
        "0.100, -106.1, 0, RECEIVED, COLLIDED",
        "0.100, -93.9, 0, COLLIDED, RECEIVED",
        "0.100, -133, 0, RECEIVED, FADED"
    })
    void twoFramesMeet(double offset, double powerDbm, int channel, FrameResult first, FrameResult second) {
        Deployment pair = new Deployment(
                List.of(steady(1, -100, 0), steady(1 + offset, powerDbm, channel)), SF10, Receiver.PAPER);
        assertThat(frames(pair, 30, 1)).extracting(Observed::result).containsExactly(first, second);
        // A third sender with another period rules the short cut out.
        Sender other = new Sender(31, 20, Jitter.NONE, -100, Double.POSITIVE_INFINITY, List.of(0), 200);
        Deployment three =
                new Deployment(List.of(pair.senders().get(0), pair.senders().get(1), other), SF10, Receiver.PAPER);
        assertThat(frames(three, 30, 1))
                .extracting(Observed::result)
                .containsExactly(first, second, FrameResult.RECEIVED);
    }

    @Test
    void aFrameBelowTheSensitivityDisturbsNobody() {
        Deployment pair = new Deployment(List.of(steady(1, -132, 0), steady(1.1, -133, 0)), SF10, Receiver.PAPER);
        assertThat(frames(pair, 30, 1))
                .extracting(Observed::result)
                .containsExactly(FrameResult.RECEIVED, FrameResult.FADED);
    }

    @Test
    void theFirstFrameMeetsTheTrafficBeforeIt() {
        Deployment pair = new Deployment(List.of(steady(0.01, -100, 0), steady(29.95, -100, 0)), SF10, Receiver.PAPER);
        assertThat(frames(pair, 30, 1))
                .extracting(Observed::result)
                .containsExactly(FrameResult.COLLIDED, FrameResult.COLLIDED);
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 9000", "2, 60, 1500", "3, 300, 300", "4, 1500, 60"})
    void everyResultAgreesWithComparingAllPairs(long seed, int devices, double seconds) {
        Random random = new Random(seed);
        List<Sender> senders = Stream.generate(() -> {
                    double period = 5 + 40 * random.nextDouble();
                    return new Sender(
                            period,
                            period * random.nextDouble(),
                            Jitter.uniform(random.nextInt(3) * 2.5),
                            -132 + 25 * random.nextDouble(),
                            0.5 + random.nextInt(4) / 2.0,
                            Sender.hopping(1 + random.nextInt(4)),
                            150 + 600 * random.nextDouble());
                })
                .limit(devices)
                .toList();
        List<Observed> observed = frames(new Deployment(senders, SF10, Receiver.PAPER), seconds, seed);
        double sensitivity = Math.pow(10, -13.275);

        assertThat(observed)
                .hasSize(senders.stream()
                        .mapToInt(s -> (int) Math.ceil((seconds - s.phaseSeconds()) / s.periodSeconds()))
                        .sum());
        for (Observed frame : observed) {
            // Near either end, a frame also meets traffic that the observer does not hear of.
            if (frame.start > 6 && frame.start < seconds - 1) {
                boolean hit = false;
                for (Observed other : observed) {
                    Observed first = other.start < frame.start ? other : frame;
                    hit |= other != frame
                            && other.channel == frame.channel
                            && other.power >= sensitivity
                            && frame.power < 4 * other.power
                            && Math.abs(other.start - frame.start) + 0.024576
                                    < senders.get(first.device).airtimeMs() / 1000;
                }
                assertThat(frame.result)
                        .isEqualTo(
                                frame.power < sensitivity
                                        ? FrameResult.FADED
                                        : hit ? FrameResult.COLLIDED : FrameResult.RECEIVED);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 95", "2, 3000", "160, 1000", "400, 601"})
    void theShortCutForStrictlyPeriodicSendersGivesTheEnginesFrames(int sensors, double seconds) {
        for (long seed = 0; seed < 5; seed++) {
            Deployment plant = PlantDesign.PAPER.deploy(sensors, 8, seed);
            assertThat(PeriodicShortcut.of(plant)).isNotNull();
            Set<Observed> general = new HashSet<>();
            Deployment.Run run = plant.start(seconds, seed);
            run.engine().advanceTo(run.endSeconds(), (FrameObserver) (device, index, start, channel, power, result) ->
                    general.add(new Observed(device, index, start, channel, power, result)));
            assertThat(frames(plant, seconds, seed)).hasSize(general.size()).allMatch(general::remove);
        }
    }

    @Test
    void aSeedGivesTheSameDrawsAtEveryAirtime() {
        Comparator<Observed> order = Comparator.comparingInt(Observed::device).thenComparingLong(Observed::index);
        List<List<String>> draws = Stream.of(0, 9)
                .map(r -> frames(PlantDesign.PAPER.withJitter(2).deploy(50, r, 1), 3600, 2).stream()
                        .sorted(order)
                        .map(frame -> frame.start + " " + frame.channel + " " + frame.power)
                        .toList())
                .toList();
        assertThat(draws.get(0)).hasSize(6000).isEqualTo(draws.get(1));
    }

    @Test
    void countsTheMeasurementsWhoseFramesWereAllLost() {
        Deployment plant = PlantDesign.PAPER.deploy(160, 0, 5);
        boolean[][] lost = new boolean[160][120];
        frames(plant, 3600, 9)
                .forEach(frame -> lost[frame.device][(int) frame.index] = frame.result != FrameResult.RECEIVED);
        GapCounter counter = plant.run(3600, 9);
        for (int r : new int[] {0, 1, 3, 8}) {
            long expected = Arrays.stream(lost)
                    .mapToLong(row -> IntStream.range(0, 120 - r)
                            .filter(k -> IntStream.rangeClosed(k, k + r).allMatch(i -> row[i]))
                            .count())
                    .sum();
            assertThat(counter.lost(r)).isPositive().isEqualTo(expected);
            assertThat(counter.measurements(r)).isEqualTo(160L * (120 - r));
            assertThat(IntStream.range(0, 160)
                            .mapToLong(device -> counter.gaps(device).lost(r))
                            .sum())
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2.5})
    void fadingHasMeanOneAndVarianceOneOverM(double m) {
        Sender sender = new Sender(1, 0, Jitter.NONE, 0, m, List.of(0), 100);
        List<Observed> observed = frames(new Deployment(List.of(sender), SF10, Receiver.PAPER), 100_000, 3);
        assertThat(observed.stream().mapToDouble(Observed::power).average().orElseThrow())
                .isCloseTo(1, within(0.02));
        assertThat(observed.stream()
                        .mapToDouble(frame -> Math.pow(frame.power - 1, 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1 / m, withinPercentage(5));
    }

    @Test
    void delaysAndChannelsFollowTheirDistributions() {
        Sender sender = new Sender(30, 2, new Jitter(List.of(-1.0, 0.0, 8.0)), -100, 1, List.of(0, 5, 5, 5), 100);
        List<Observed> observed = frames(new Deployment(List.of(sender), SF10, Receiver.PAPER), 30 * 20_000, 3);
        double[] delays = observed.stream()
                .mapToDouble(frame -> frame.start - 2 - 30 * frame.index)
                .sorted()
                .toArray();
        assertThat(new double[] {delays[0], delays[5000], delays[15_000], delays[19_999]})
                .containsExactly(new double[] {-1, -0.5, 4, 8}, within(0.15));
        assertThat(observed.stream().filter(frame -> frame.channel == 5).count())
                .isBetween(14_750L, 15_250L);
    }
}
