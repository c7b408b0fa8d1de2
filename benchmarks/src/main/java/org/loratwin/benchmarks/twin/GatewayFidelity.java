package org.loratwin.benchmarks.twin;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.replay.Backtest.Trial;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.simulator.Deployment;
import org.loratwin.twin.simulator.DownlinkLoad;
import org.loratwin.twin.simulator.GapCounter;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;
import org.loratwin.twin.simulator.Sender;
import org.loratwin.twin.simulator.SimulatedLink;
import org.loratwin.twin.whatif.DeploymentChange;

/**
 * Holds the twin against plants with three gateways, from six hours of their uplinks. Arguments: plants, first seed.
 *
 * <p>A plant has 200 to 600 sensors like those of {@link TrialPlant}. Each link's mean power is drawn on its own, from
 * a range of 25 dB that begins 4 to 12 dB below the sensitivity. A sensor whose best link is below it is placed
 * anew, since its gaps would be outages, which the twin sets aside.
 */
public final class GatewayFidelity {
    private static final int GATEWAYS = 3;
    private static final long START_MS = 1_700_000_000_000L;
    private static final List<Integer> REDUNDANCIES = List.of(1, 3, 5);

    /** The truth is simulated until about this many measurements are lost, for an error near 3 %. */
    private static final double LOSSES_FOR_TRUTH = 3000;

    private static final int MOST_DRAWS = 40;

    private final PlantDesign design;
    private final Plant plant;
    private final List<Uplink> uplinks;
    private final long seed;

    /** What the twin is given and asked. */
    enum Case {
        TODAY(DeploymentChange.NONE),
        GATEWAYS_UNNAMED(DeploymentChange.NONE),
        TWO_APPLICATIONS(DeploymentChange.NONE),
        WITHOUT_A_GATEWAY(DeploymentChange.NONE.withoutGateway(Plant.gatewayId(0))),
        WITHOUT_A_CHANNEL(DeploymentChange.NONE.withoutChannel(868_500_000)),
        DOWNLINKS(DeploymentChange.NONE.withDownlinks(3000)),
        LESS_POWER(DeploymentChange.NONE.withPower(8));

        @SuppressWarnings("ImmutableEnumChecker") // It is a record of numbers and text.
        private final DeploymentChange change;

        Case(DeploymentChange change) {
            this.change = change;
        }
    }

    GatewayFidelity(long seed) {
        this.seed = seed;
        TrialPlant like = TrialPlant.draw(seed);
        SplittableRandom random = new SplittableRandom(~seed);
        double weakestDbm = like.receiver().sensitivityDbm() - random.nextDouble(4, 12);
        Placement anywhere = Placement.spread(weakestDbm, weakestDbm + 25, GATEWAYS);
        design = like.design()
                .withPlacement(new Placement(
                        GATEWAYS,
                        draws -> Stream.generate(() -> anywhere.meanPowersDbm().apply(draws))
                                .filter(powers -> Arrays.stream(powers)
                                        .anyMatch(dbm -> dbm >= like.receiver().sensitivityDbm()))
                                .findFirst()
                                .orElseThrow()));
        plant = new Plant(design, START_MS, seed);
        plant.addSensors(random.nextInt(200, 601), 0);
        uplinks = plant.advance(TrialPlant.RECORDED_SECONDS);
    }

    public static void main(String[] args) {
        int plants = args.length > 0 ? Integer.parseInt(args[0]) : 8;
        long first = args.length > 1 ? Long.parseLong(args[1]) : 5000;
        List<Case> cases =
                args.length > 2 ? Stream.of(args).skip(2).map(Case::valueOf).toList() : List.of(Case.values());
        System.out.println(Score.HEADING);
        for (Case asked : cases) {
            System.out.println(Score.of(LongStream.range(first, first + plants)
                            .boxed()
                            .flatMap(seed -> new GatewayFidelity(seed).trials(asked).stream())
                            .toList())
                    .line(asked.toString()));
        }
    }

    List<Trial> trials(Case asked) {
        Monitor monitor = Monitor.count(
                uplinks.stream().map(uplink -> reported(uplink, asked)).iterator(),
                TrialPlant.policy(0),
                Monitor.Listener.NONE);
        Replay replay = Replay.of(monitor, 0, asked.change, 1);
        List<Outcome> outcomes = replay.overall(CellReplay::asked);
        GapCounts gaps = GapCounts.sum(
                replay.cells().stream().map(cell -> cell.allTime().gaps()).toList());
        return REDUNDANCIES.stream()
                .map(r -> new Trial(
                        r,
                        truth(asked, r),
                        new Rate(
                                outcomes.get(r).mlr(),
                                outcomes.get(r).mlrLow(),
                                outcomes.get(r).mlrHigh()),
                        Mlr.counted(gaps, r).value(),
                        Math.pow(Mlr.counted(gaps, 0).value(), r + 1),
                        0.5 / MOST_DRAWS / (double) gaps.expected()))
                .toList();
    }

    private Uplink reported(Uplink uplink, Case asked) {
        Device device = uplink.device();
        Reception heard = uplink.reception();
        boolean second = asked == Case.TWO_APPLICATIONS && plant.sensorOf(device.id()) % 3 == 0;
        return new Uplink(
                second ? new Device(device.id(), device.name(), "second", "Second") : device,
                uplink.timeMs(),
                uplink.counter(),
                null,
                null,
                uplink.port(),
                uplink.payload(),
                asked == Case.GATEWAYS_UNNAMED
                        ? new Reception(
                                heard.modulation(),
                                heard.region(),
                                heard.frequencyHz(),
                                heard.rssiDbm(),
                                heard.snrDb(),
                                heard.gateways())
                        : heard,
                null);
    }

    private double truth(Case asked, int r) {
        List<Sender> senders = plant.deployment(r).senders().stream()
                .map(sender -> new Sender(
                        sender.periodSeconds(),
                        sender.phaseSeconds(),
                        sender.jitter(),
                        sender.links().stream()
                                .filter(link -> asked != Case.WITHOUT_A_GATEWAY || link.gateway() != 0)
                                .map(link -> new SimulatedLink(
                                        link.gateway(), link.meanPowerDbm() + asked.change.gainDb(), link.fadingM()))
                                .toList(),
                        asked == Case.WITHOUT_A_CHANNEL ? Sender.hopping(2) : sender.channels(),
                        sender.airtimeMs()))
                .toList();
        Double perHour = asked.change.downlinksPerHour();
        Deployment deployment = new Deployment(
                senders,
                TrialPlant.MODULATION,
                design.receiver(),
                perHour == null
                        ? DownlinkLoad.NONE
                        : DownlinkLoad.commands(
                                Collections.nCopies(GATEWAYS, perHour / 3600 / GATEWAYS), TrialPlant.MODULATION));
        double lost = 0;
        double measurements = 0;
        for (int draw = 1; draw <= MOST_DRAWS && lost < LOSSES_FOR_TRUTH; draw++) {
            GapCounter counted = deployment.run(TrialPlant.RECORDED_SECONDS, ~seed * 1000 + draw);
            lost += (double) counted.lost(r);
            measurements += (double) counted.measurements(r);
        }
        return lost / measurements;
    }
}
