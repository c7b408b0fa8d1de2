package org.loratwin.twin.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.evidence.CellChannels;
import org.loratwin.twin.evidence.CellGateways;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.simulator.Sender;
import org.loratwin.twin.simulator.SimulatedLink;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;

/**
 * A cell's gateways and channels, by the numbers that the simulator knows them by.
 *
 * @param receiver the first gateway's. The simulator has only one, so each link's power is shifted to keep its margin
 * @param shiftsDb by gateway: what is added to a real power for that
 * @param extraLoss by channel: the share of its frames that it loses beyond the usual
 * @param endMs the time of the cell's last frame, from which its clocks are counted
 */
public record CellAir(
        CellGateways gateways,
        Receiver receiver,
        List<Double> shiftsDb,
        CellChannels channels,
        List<Double> extraLoss,
        long endMs) {
    /** Returns the air of gateways that have those sensitivities. */
    public static CellAir of(
            CellGateways gateways,
            List<Double> sensitivitiesDbm,
            CellChannels channels,
            List<FittedDevice> present,
            long endMs) {
        double first = sensitivitiesDbm.get(0);
        return new CellAir(
                gateways,
                new Receiver(first, Receiver.PAPER.captureRatio()),
                sensitivitiesDbm.stream().map(own -> first - own).toList(),
                channels,
                channels.extraLoss(present),
                endMs);
    }

    /** Returns the channels that clearly lose more than the rest, the worst first. */
    public List<Long> poorChannelsHz() {
        return IntStream.range(0, extraLoss.size())
                .filter(channel -> extraLoss.get(channel) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(channel -> -extraLoss.get(channel)))
                .map(channels.frequenciesHz()::get)
                .toList();
    }

    SimulatedLink simulated(int gateway, SimulatedLink real) {
        return new SimulatedLink(gateway, real.meanPowerDbm() + shiftsDb.get(gateway), real.fadingM());
    }

    /** Returns the channels that a device hops over after a change, from those that it has today. */
    List<Integer> hopping(List<Integer> today, DeploymentChange change) {
        if (change.channels() != null) {
            return Sender.hopping(change.channels());
        }
        int removed = removed(change);
        if (removed < 0) {
            return today;
        }
        List<Integer> rest =
                today.stream().filter(channel -> channel != removed).toList();
        // A device with no other channel moves to the cell's others, or else to a new one.
        return rest.isEmpty() && channels.count() > 1
                ? hopping(Sender.hopping(channels.count()), change)
                : rest.isEmpty() ? List.of(channels.count()) : rest;
    }

    /** Returns the channel that a change takes away, or -1. */
    public int removed(DeploymentChange change) {
        return change.withoutChannelHz() == null ? -1 : channels.numberOf(change.withoutChannelHz());
    }

    /** Returns the extra loss by channel after a change. Nobody knows which of a new set are poor, so all get the mean. */
    double[] extraLoss(DeploymentChange change) {
        if (change.channels() == null) {
            return extraLoss.stream().mapToDouble(Double::doubleValue).toArray();
        }
        double[] even = new double[change.channels()];
        Arrays.fill(
                even,
                IntStream.range(0, extraLoss.size())
                        .filter(channel -> channel != removed(change))
                        .mapToDouble(extraLoss::get)
                        .average()
                        .orElse(0));
        return even;
    }

    /** Returns another cell's device with this cell's numbers, or null if none of this cell's gateways hears it. */
    @Nullable
    Sender adopt(Sender foreign, double phaseSeconds, CoChannelCell from, DeploymentChange change) {
        List<SimulatedLink> links = new ArrayList<>();
        for (SimulatedLink link : foreign.links()) {
            int gateway = gateways.ids().indexOf(from.traffic().gatewayIds().get(link.gateway()));
            if (gateway >= 0) {
                links.add(simulated(gateway, link));
            }
        }
        if (links.isEmpty()) {
            return null;
        }
        List<Long> frequencies = from.traffic().frequenciesHz();
        boolean byFrequency = !frequencies.isEmpty()
                && !channels.frequenciesHz().isEmpty()
                && from.change().channels() == null;
        int unused = Math.max(channels.count() + 1, Objects.requireNonNullElse(change.channels(), 0));
        List<Integer> hopping = new ArrayList<>();
        for (int channel : foreign.channels()) {
            int own = !byFrequency
                    ? channel
                    : channel < frequencies.size() ? channels.numberOf(frequencies.get(channel)) : -1;
            if (!byFrequency || own < 0 || own != removed(change)) {
                hopping.add(own < 0 ? unused : own);
            }
        }
        return hopping.isEmpty()
                ? null
                : new Sender(
                        foreign.periodSeconds(), phaseSeconds, foreign.jitter(), links, hopping, foreign.airtimeMs());
    }
}
