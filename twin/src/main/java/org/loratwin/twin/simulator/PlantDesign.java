package org.loratwin.twin.simulator;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loratwin.twin.allocation.FrameFormat;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Limits;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Transmitter;

/**
 * A kind of plant: like sensors on one spreading factor, each with a random place and phase.
 *
 * @param driftPpm each sensor's clock is off by a fixed share, uniform within this many millionths either way
 * @param downlinksPerHour of all gateways together, which send equal shares
 */
public record PlantDesign(
        FramePlan plan,
        int channels,
        double jitterSeconds,
        Placement placement,
        double fadingM,
        Receiver receiver,
        double driftPpm,
        double downlinksPerHour) {

    /** The paper's plant: raw SF10 frames of one-byte measurements every 30 s, with no jitter. */
    public static final PlantDesign PAPER = new PlantDesign(
            new FramePlan(
                    Modulation.of(10),
                    FrameFormat.plain(0, 1),
                    30,
                    new Limits(10, 270, 0.01, 255, Double.POSITIVE_INFINITY),
                    Transmitter.DEFAULT),
            3,
            0,
            Placement.square(30, 42, PathLoss.PAPER),
            1,
            Receiver.PAPER,
            0);

    /** Creates a plant with no downlinks. */
    public PlantDesign(
            FramePlan plan,
            int channels,
            double jitterSeconds,
            Placement placement,
            double fadingM,
            Receiver receiver,
            double driftPpm) {
        this(plan, channels, jitterSeconds, placement, fadingM, receiver, driftPpm, 0);
    }

    /** Returns an EU868 LoRaWAN plant on three channels, whose clocks drift by up to 3 ppm. */
    public static PlantDesign lorawan(
            int spreadingFactor,
            int measurementBytes,
            double periodSeconds,
            double jitterSeconds,
            Placement placement,
            double fadingM) {
        Modulation modulation = Modulation.of(spreadingFactor);
        Region region = Region.EU868;
        Limits limits = new Limits(
                9,
                Double.POSITIVE_INFINITY,
                region.dutyCycle(),
                region.maxPayloadBytes(modulation),
                region.dwellMs(modulation, null));
        FramePlan plan = new FramePlan(
                modulation,
                FrameFormat.plain(Region.LORAWAN_OVERHEAD_BYTES, measurementBytes),
                periodSeconds,
                limits,
                Transmitter.DEFAULT);
        return new PlantDesign(plan, 3, jitterSeconds, placement, fadingM, Receiver.typical(modulation), 3);
    }

    public PlantDesign withPlan(FramePlan other) {
        return new PlantDesign(
                other, channels, jitterSeconds, placement, fadingM, receiver, driftPpm, downlinksPerHour);
    }

    public PlantDesign withJitter(double seconds) {
        return new PlantDesign(plan, channels, seconds, placement, fadingM, receiver, driftPpm, downlinksPerHour);
    }

    public PlantDesign withDrift(double ppm) {
        return new PlantDesign(plan, channels, jitterSeconds, placement, fadingM, receiver, ppm, downlinksPerHour);
    }

    public PlantDesign withPlacement(Placement other) {
        return new PlantDesign(plan, channels, jitterSeconds, other, fadingM, receiver, driftPpm, downlinksPerHour);
    }

    public PlantDesign withDownlinks(double perHour) {
        return new PlantDesign(plan, channels, jitterSeconds, placement, fadingM, receiver, driftPpm, perHour);
    }

    DownlinkLoad downlinks() {
        int gateways = placement.gateways();
        return downlinksPerHour == 0
                ? DownlinkLoad.NONE
                : DownlinkLoad.commands(
                        Collections.nCopies(gateways, downlinksPerHour / 3600 / gateways), plan.modulation());
    }

    /** Draws a plant of that many sensors, which all repeat r measurements. */
    public Deployment deploy(int sensors, int r, long seed) {
        Supplier<Sender> draw = senders(seed, r);
        return new Deployment(Stream.generate(draw).limit(sensors).toList(), plan.modulation(), receiver, downlinks());
    }

    /** Returns a seed's endless line of sensors, each with a phase within its first period. */
    Supplier<Sender> senders(long seed, int r) {
        UniformRandomProvider random = RandomSources.generator(RandomSources.part(seed, -1));
        Jitter jitter = Jitter.uniform(jitterSeconds);
        List<Integer> hopping = Sender.hopping(channels);
        double airtimeMs = plan.airtimeMs(r);
        return () -> {
            double period = plan.periodSeconds() * (1 + 1e-6 * driftPpm * (2 * random.nextDouble() - 1));
            double phase = period * random.nextDouble();
            double[] powersDbm = placement.meanPowersDbm().apply(random);
            SimulatedLink[] links = new SimulatedLink[powersDbm.length];
            Arrays.setAll(links, gateway -> new SimulatedLink(gateway, powersDbm[gateway], fadingM));
            return new Sender(period, phase, jitter, List.of(links), hopping, airtimeMs);
        };
    }
}
