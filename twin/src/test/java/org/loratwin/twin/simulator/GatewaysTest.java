package org.loratwin.twin.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;

class GatewaysTest {
    private static final Modulation SF10 = Modulation.of(10);
    private static final double SENSITIVITY_DBM = Receiver.PAPER.sensitivityDbm();
    private static final int GATEWAYS = 4;

    private record Heard(double start, int channel, List<Double> powers, List<Boolean> decoded) {}

    /** The first two go through the short cut and the grid, and the last is so crowded that pairs are not listed. */
    @ParameterizedTest
    @CsvSource({"100, 0, 300", "100, 12, 330", "1500, 12, 50"})
    void eachGatewayAgreesWithComparingAllPairs(int devices, double jitterSeconds, double seconds) {
        Random random = new Random(devices);
        List<Sender> senders = Stream.generate(() -> {
                    int first = random.nextInt(GATEWAYS);
                    List<SimulatedLink> links = IntStream.range(first, first + 1 + random.nextInt(3))
                            .mapToObj(i -> new SimulatedLink(i % GATEWAYS, -134 + 25 * random.nextDouble(), 1))
                            .toList();
                    return new Sender(
                            30, 30 * random.nextDouble(), Jitter.uniform(jitterSeconds), links, Sender.hopping(2), 400);
                })
                .limit(devices)
                .toList();
        List<Heard> frames = new ArrayList<>();
        new Deployment(senders, SF10, Receiver.PAPER)
                .run(
                        seconds,
                        1,
                        (air, device, firstIndex, from, to) -> IntStream.range(from, to)
                                .forEach(i -> frames.add(new Heard(
                                        air.startSeconds(i),
                                        air.channel(i),
                                        IntStream.range(0, GATEWAYS)
                                                .mapToObj(g -> air.powerMw(i, g))
                                                .toList(),
                                        IntStream.range(0, GATEWAYS)
                                                .mapToObj(g -> air.decodedAt(i, g))
                                                .toList()))));

        double sensitivityMw = Math.pow(10, SENSITIVITY_DBM / 10);
        // Near either end, a frame also meets traffic that is not reported.
        List<Heard> inner = frames.stream()
                .filter(frame -> frame.start > 13 && frame.start < seconds - 1)
                .toList();
        assertThat(inner).hasSizeGreaterThan(900);
        for (Heard frame : inner) {
            List<Heard> overlapping = frames.stream()
                    .filter(other -> other != frame
                            && other.channel == frame.channel
                            && Math.abs(other.start - frame.start) < 0.4 - 0.024576)
                    .toList();
            assertThat(frame.decoded)
                    .isEqualTo(IntStream.range(0, GATEWAYS)
                            .mapToObj(g -> frame.powers.get(g) >= sensitivityMw
                                    && overlapping.stream()
                                            .map(other -> other.powers.get(g))
                                            .noneMatch(
                                                    power -> power >= sensitivityMw && 4 * power > frame.powers.get(g)))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5", "1", "2.5", "80"})
    void tabulatedGainsFollowTheGammaDistribution(double m) {
        Random random = new Random(1);
        double[] gains = random.longs(400_000)
                .mapToDouble(GainTable.of(m)::gain)
                .sorted()
                .toArray();
        GammaDistribution exact = new GammaDistribution(m, 1 / m);

        for (double share : new double[] {0.0003, 0.003, 0.1, 0.5, 0.9, 0.9997}) {
            assertThat(exact.cumulativeProbability(gains[(int) (share * gains.length)]))
                    .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / gains.length)));
        }
    }

    @Test
    void aFrameFadesOnlyIfItFadesAtEveryGateway() {
        List<SimulatedLink> links = IntStream.range(0, 3)
                .mapToObj(g -> new SimulatedLink(g, SENSITIVITY_DBM, 1))
                .toList();
        Sender sender = new Sender(1, 0, Jitter.NONE, links, List.of(0), 100);

        GapCounter counted = new Deployment(List.of(sender), SF10, Receiver.PAPER).run(100_000, 1);

        // A Rayleigh link is below its mean power 1 - 1/e of the time.
        assertThat(counted.mlr(0)).isCloseTo(Math.pow(1 - Math.exp(-1), 3), within(0.005));
        assertThat(counted.faded()).isEqualTo(counted.lost(0));
    }

    /** A frame of 0.2 s meets a downlink of 0.3 s if that starts within 0.5 s, and one comes every 10 s. */
    @ParameterizedTest
    @CsvSource({"1, 0.05", "2, 0.0025"})
    void aGatewayIsDeafWhileItSends(int gateways, double loss) {
        List<SimulatedLink> links = IntStream.range(0, gateways)
                .mapToObj(g -> new SimulatedLink(g, -80, Double.POSITIVE_INFINITY))
                .toList();
        Sender sender = new Sender(7.3, 0, Jitter.uniform(5), links, List.of(0), 200);

        GapCounter counted = new Deployment(
                        List.of(sender), SF10, Receiver.PAPER, new DownlinkLoad(List.of(0.1, 0.1), 300))
                .run(2_000_000, 1);

        assertThat(counted.mlr(0)).isCloseTo(loss, within(0.1 * loss));
        assertThat(counted.missed()).isEqualTo(counted.lost(0));
    }

    @Test
    void aSeedGivesTheSameResultOnAnyNumberOfThreads() {
        PlantDesign design = PlantDesign.PAPER
                .withJitter(2)
                .withDownlinks(300)
                .withPlacement(Placement.square(30, 42, PathLoss.PAPER, 3));
        Experiment experiment = new Experiment(design, 100, 3, 3600, 12, 5);

        assertThat(experiment.run(4, () -> {})).isEqualTo(experiment.run());
    }

    @Test
    void anUplinkNamesTheGatewaysThatDecodedIt() {
        Plant plant = new Plant(PlantDesign.PAPER.withPlacement(Placement.spread(-100, -100, 3)), 0, 1);
        List<SimulatedLink> links = List.of(
                new SimulatedLink(0, -120, Double.POSITIVE_INFINITY),
                new SimulatedLink(1, -140, Double.POSITIVE_INFINITY),
                new SimulatedLink(2, -100, Double.POSITIVE_INFINITY));
        plant.addSensor(new Sender(30, 1, Jitter.NONE, links, List.of(0), 100), 0, 0);

        Uplink uplink = plant.advance(30).get(0);

        assertThat(uplink.reception().heardBy())
                .map(GatewayReception::gatewayId)
                .containsExactly(Plant.gatewayId(2), Plant.gatewayId(0));
        assertThat(uplink.reception().rssiDbm()).isEqualTo(-100);
    }
}
