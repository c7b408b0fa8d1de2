package org.loratwin.twin.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.PowerReadings;
import org.loratwin.twin.simulator.FrameResult;
import org.loratwin.twin.simulator.SimulatedLink;
import org.loratwin.twin.whatif.CellTraffic;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;

/**
 * Each device's link to each gateway. Links fade on their own, so every gateway is fitted as if it were the only one.
 * Which frames survive at it depends on everyone's power, so simulating and solving take turns.
 */
public final class LinkFit {

    /** The first round is half as long as the second. Tuned by hand on simulated plants. */
    private static final int ROUNDS = 2;

    private final FramePlan plan;
    private final List<FittedDevice> present;
    private final CellAir air;
    private final List<PowerFit> gateways;

    /** By present device: the share of its simulated frames that collided wherever they were audible. */
    private final double[] collided;

    private LinkFit(
            FramePlan plan, List<FittedDevice> present, CellAir air, List<PowerFit> gateways, double[] collided) {
        this.plan = plan;
        this.present = present;
        this.air = air;
        this.gateways = gateways;
        this.collided = collided;
    }

    /**
     * Fits all the devices that were read. The present ones come first among them, and only those are simulated.
     *
     * @param readings by gateway
     */
    public static LinkFit fit(
            FramePlan plan,
            List<FittedDevice> present,
            CellAir air,
            List<PowerReadings> readings,
            List<CoChannelCell> coChannelCells,
            long frames,
            long seed) {
        LinkFit fit = new LinkFit(
                plan,
                present,
                air,
                readings.stream()
                        .map(own -> new PowerFit(
                                own, ReceptionCurve.withoutCollisions(own.sensitivityDbm()), present.size()))
                        .toList(),
                new double[0]);
        for (int round = 1; round <= ROUNDS && present.size() + coChannelCells.size() > 1; round++) {
            fit = fit.refined(readings, coChannelCells, frames * round / ROUNDS, seed + round);
        }
        return fit;
    }

    private LinkFit refined(List<PowerReadings> readings, List<CoChannelCell> coChannelCells, long frames, long seed) {
        List<ReceptionCurve.Counts> counts = Stream.generate(
                        () -> new ReceptionCurve.Counts(air.receiver().sensitivityDbm(), present.size()))
                .limit(gateways.size())
                .toList();
        int[] sent = new int[present.size()];
        double[] shares = new double[present.size()];
        simulatedCell()
                .run(
                        DeploymentChange.NONE,
                        coChannelCells,
                        CellTraffic.AS_TODAY,
                        frames,
                        seed,
                        (onAir, device, firstIndex, from, to) -> {
                            sent[device] += to - from;
                            for (int i = from; i < to; i++) {
                                shares[device] += onAir.result(i) == FrameResult.COLLIDED ? 1 : 0;
                                for (int gateway = 0; gateway < Math.min(onAir.gateways(), counts.size()); gateway++) {
                                    if (onAir.audibleAt(i, gateway)) {
                                        counts.get(gateway)
                                                .add(device, onAir.powerMw(i, gateway), !onAir.decodedAt(i, gateway));
                                    }
                                }
                            }
                        });
        Arrays.setAll(shares, device -> shares[device] / Math.max(1, sent[device]));
        List<PowerFit> fits = IntStream.range(0, gateways.size())
                .mapToObj(gateway -> new PowerFit(
                        readings.get(gateway),
                        counts.get(gateway)
                                .curve(readings.get(gateway).sensitivityDbm(), sent, gateways.get(gateway)::power),
                        present.size()))
                .toList();
        return new LinkFit(plan, present, air, fits, shares);
    }

    /** Returns the fit to all the frames ever received, as if they had met today's collisions. */
    public LinkFit overAllTime() {
        return new LinkFit(
                plan, present, air, gateways.stream().map(PowerFit::overAllTime).toList(), collided);
    }

    public SimulatedCell simulatedCell() {
        return new SimulatedCell(
                plan,
                present,
                IntStream.range(0, present.size()).mapToObj(this::links).toList(),
                air);
    }

    public boolean known() {
        return gateways.stream().anyMatch(PowerFit::known);
    }

    /** A device with no reading anywhere is taken to be a typical one of the busiest gateway. */
    private List<SimulatedLink> links(int device) {
        List<SimulatedLink> links =
                heardAt(device).mapToObj(gateway -> link(device, gateway)).toList();
        return links.isEmpty() ? List.of(link(device, 0)) : links;
    }

    private SimulatedLink link(int device, int gateway) {
        MeanPower power = gateways.get(gateway).power(device);
        return new SimulatedLink(gateway, power.meanDbm(), power.fadingM());
    }

    private IntStream heardAt(int device) {
        return IntStream.range(0, gateways.size())
                .filter(gateway -> gateways.get(gateway).meanDbm(device) != null);
    }

    private PowerFit best(int device) {
        return gateways.get(heardAt(device)
                .boxed()
                .max(Comparator.comparingDouble(
                        gateway -> air.simulated(gateway, link(device, gateway)).meanPowerDbm()))
                .orElse(0));
    }

    /** Returns the m at the busiest gateway. */
    @Nullable
    Double cellM() {
        return gateways.get(0).cellM();
    }

    /** Returns the m of a device's best link. */
    @Nullable
    Double deviceM(int device) {
        return best(device).deviceM(device);
    }

    /** Returns the mean power of a device's best link. */
    @Nullable
    Double meanDbm(int device) {
        return best(device).meanDbm(device);
    }

    /** Returns what that many frames of a device lose, of which some were counted as lost and some of those in bursts. */
    LossBreakdown breakdown(int device, double sent, double lost, double inBursts) {
        List<ReceptionCurve.Seen> seen = heardAt(device)
                .mapToObj(gateway -> gateways.get(gateway).seen(device))
                .toList();
        double faded = seen.stream().mapToDouble(ReceptionCurve.Seen::faded).reduce(1, (a, b) -> a * b);
        double undecoded =
                seen.stream().mapToDouble(one -> one.faded() + one.collided()).reduce(1, (a, b) -> a * b);
        // A frame meets the same interferers at every gateway, so the product is too small where a simulation can tell.
        double collisions = seen.size() > 1 && device < collided.length ? collided[device] : undecoded - faded;
        return new LossBreakdown(sent, lost, sent * faded, sent * collisions, inBursts);
    }
}
