package org.loratwin.twin.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.TrafficProfile;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.ChannelEstimate;

/** The channel statistics of a cell's devices over one window of time, and their summary. */
public final class ChannelStatistics {
    private final CellSnapshot snapshot;
    private final @Nullable LinkFit powers;
    private final List<ChannelEstimate> members = new ArrayList<>();
    private @Nullable LossBreakdown total;

    /** With no fit of the powers, all that depends on them stays unknown. */
    public ChannelStatistics(CellSnapshot snapshot, @Nullable LinkFit powers) {
        this.snapshot = snapshot;
        this.powers = powers;
    }

    /** Returns how the loss of the device of that number splits, or null if its power or airtime is unknown. */
    @Nullable
    public LossBreakdown split(int device, GapCounts gaps, double lostInBursts) {
        if (powers == null || powers.meanDbm(device) == null || !snapshot.modulationKnown() || gaps.expected() == 0) {
            return null;
        }
        return powers.breakdown(device, (double) gaps.expected(), (double) gaps.lost(0), lostInBursts);
    }

    /** Returns a device's statistics, and takes them into the summary if it is a member. */
    public ChannelEstimate add(
            int device, TrafficProfile traffic, GapCounts gaps, @Nullable LossBreakdown split, boolean member) {
        FramePlan plan = snapshot.plan();
        int fresh = plan.format().newPerFrame();
        double delivered =
                fresh - (double) gaps.lost(snapshot.redundancy(), fresh) / (double) Math.max(1, gaps.expected());
        Double airtimeMs = traffic.airtimeMs();
        ChannelEstimate channel = channel(
                traffic,
                traffic.dutyCycle(),
                powers == null ? null : powers.meanDbm(device),
                powers == null ? null : powers.deviceM(device),
                airtimeMs == null ? null : plan.transmitter().energyMj(airtimeMs) / delivered,
                split);
        if (member) {
            members.add(channel);
            if (split != null) {
                // Summed before they are held to the count, or each device's luck would pass for unexplained loss.
                total = total == null ? split : total.plus(split);
            }
        }
        return channel;
    }

    public ChannelEstimate cell() {
        return channel(
                new TrafficProfile(
                        median(ChannelEstimate::periodSeconds),
                        median(ChannelEstimate::jitterSeconds),
                        mean(ChannelEstimate::airtimeMs)),
                mean(ChannelEstimate::dutyCycle),
                mean(ChannelEstimate::signalDbm),
                powers == null ? null : powers.cellM(),
                mean(ChannelEstimate::energyMj),
                total);
    }

    private static ChannelEstimate channel(
            TrafficProfile traffic,
            @Nullable Double dutyCycle,
            @Nullable Double signalDbm,
            @Nullable Double m,
            @Nullable Double energyMj,
            @Nullable LossBreakdown split) {
        return new ChannelEstimate(
                traffic.periodSeconds(),
                traffic.jitterSeconds(),
                signalDbm,
                m,
                traffic.airtimeMs(),
                dutyCycle,
                energyMj,
                split == null ? null : split.fadingShare(),
                split == null ? null : split.collisionShare(),
                split == null ? null : split.unexplainedShare());
    }

    private @Nullable Double median(Function<ChannelEstimate, @Nullable Double> figure) {
        double[] known = known(figure);
        return known.length == 0 ? null : ArrayStats.median(known, 0);
    }

    private @Nullable Double mean(Function<ChannelEstimate, @Nullable Double> figure) {
        double[] known = known(figure);
        return known.length == 0 ? null : ArrayStats.mean(known);
    }

    private double[] known(Function<ChannelEstimate, @Nullable Double> figure) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (ChannelEstimate member : members) {
            Double value = figure.apply(member);
            if (value != null) {
                values.add(value);
            }
        }
        return values.build().toArray();
    }
}
