package org.loratwin.twin.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Channel;

/** The channel statistics of a cell's devices over one window of time, and their summary. */
final class Channels {
    private final CellSnapshot snapshot;
    private final @Nullable PowerFit powers;
    private final List<Channel> members = new ArrayList<>();
    private @Nullable Split total;

    /** With no fit of the powers, all that depends on them stays unknown. */
    Channels(CellSnapshot snapshot, @Nullable PowerFit powers) {
        this.snapshot = snapshot;
        this.powers = powers;
    }

    /** Returns how the loss of the link of that number splits, or null if its power or airtime is unknown. */
    @Nullable
    Split split(int link, GapCounts gaps, double lostInBursts) {
        if (powers == null || powers.meanDbm(link) == null || !snapshot.modulationKnown() || gaps.expected() == 0) {
            return null;
        }
        Survival.Seen seen = powers.seen(link);
        double sent = (double) gaps.expected();
        return new Split(sent, (double) gaps.lost(0), sent * seen.faded(), sent * seen.collided(), lostInBursts);
    }

    /** Returns a link's statistics, and takes them into the summary if it is a member. */
    Channel add(int link, Habits habits, GapCounts gaps, @Nullable Split split, boolean member) {
        FramePlan plan = snapshot.plan();
        int fresh = plan.format().newPerFrame();
        double delivered =
                fresh - (double) gaps.lost(snapshot.redundancy(), fresh) / (double) Math.max(1, gaps.expected());
        Double airtimeMs = habits.airtimeMs();
        Channel channel = channel(
                habits,
                habits.dutyCycle(),
                powers == null ? null : powers.meanDbm(link),
                powers == null ? null : powers.deviceM(link),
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

    Channel cell() {
        return channel(
                new Habits(median(Channel::periodSeconds), median(Channel::jitterSeconds), mean(Channel::airtimeMs)),
                mean(Channel::dutyCycle),
                mean(Channel::signalDbm),
                powers == null ? null : powers.cellM(),
                mean(Channel::energyMj),
                total);
    }

    private static Channel channel(
            Habits habits,
            @Nullable Double dutyCycle,
            @Nullable Double signalDbm,
            @Nullable Double m,
            @Nullable Double energyMj,
            @Nullable Split split) {
        return new Channel(
                habits.periodSeconds(),
                habits.jitterSeconds(),
                signalDbm,
                m,
                habits.airtimeMs(),
                dutyCycle,
                energyMj,
                split == null ? null : split.fadingShare(),
                split == null ? null : split.collisionShare(),
                split == null ? null : split.unexplainedShare());
    }

    private @Nullable Double median(Function<Channel, @Nullable Double> figure) {
        double[] known = known(figure);
        return known.length == 0 ? null : Stats.median(known, 0);
    }

    private @Nullable Double mean(Function<Channel, @Nullable Double> figure) {
        double[] known = known(figure);
        return known.length == 0 ? null : Stats.mean(known);
    }

    private double[] known(Function<Channel, @Nullable Double> figure) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (Channel member : members) {
            Double value = figure.apply(member);
            if (value != null) {
                values.add(value);
            }
        }
        return values.build().toArray();
    }
}
