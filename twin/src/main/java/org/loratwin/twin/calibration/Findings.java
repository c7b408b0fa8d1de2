package org.loratwin.twin.calibration;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.ledger.Frame;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Channel;
import org.loratwin.twin.predict.DeviceFinding;

/** Collects what was found out about each device, and sums it up for the cell. */
final class Findings {
    /** With fewer lost measurements than this, predicted losses rank the devices better than counted ones. */
    private static final int FEWEST_LOST = 20;

    private final CellSnapshot snapshot;
    private final FramePlan plan;
    private final @Nullable PowerFit powers;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private record Entry(
            boolean present,
            Channel channel,
            @Nullable Split split,
            double frames,
            double lost,
            double predictedLost,
            @Nullable Integer needed) {}

    /** The shares of frames that were counted as lost, and that the twin loses to fading and to collisions. */
    private record Split(double counted, double faded, double collided) {
        /** Where the twin loses more than was counted, its two causes shrink alike. */
        Channel addedTo(Channel channel) {
            double scale = Math.min(1, counted / Math.max(Double.MIN_NORMAL, faded + collided));
            return new Channel(
                    channel.periodSeconds(),
                    channel.jitterSeconds(),
                    channel.signalDbm(),
                    channel.nakagamiM(),
                    channel.airtimeMs(),
                    channel.dutyCycle(),
                    channel.energyMj(),
                    scale * faded,
                    scale * collided,
                    Math.max(0, counted - faded - collided));
        }
    }

    /** Starts with no device. With no fit of the powers, all that depends on them stays unknown. */
    Findings(CellSnapshot snapshot, @Nullable PowerFit powers) {
        this.snapshot = snapshot;
        this.powers = powers;
        plan = snapshot.plan();
    }

    /** Adds a device that the prediction is for, by its number in the fit and its predicted MLR at each r. */
    void addPresent(Link link, int number, GapCounts gaps, IntToDoubleFunction mlr) {
        int fresh = plan.format().newPerFrame();
        double frames = (double) gaps.expected();
        entries.put(
                link.device().id(),
                new Entry(
                        true,
                        channel(link, number, gaps),
                        split(number, gaps),
                        frames,
                        (double) gaps.lost(snapshot.redundancy(), fresh),
                        frames * mlr.applyAsDouble(snapshot.redundancy()),
                        needed(mlr)));
    }

    /** Adds a device that has left the cell. It has no share in today's loss, and its own gaps say what it needed. */
    void addGone(Link link, int number) {
        GapCounts gaps = link.history();
        GapProfile smooth = GapProfile.of(gaps).smoothed();
        Integer needed = needed(r -> CellTwin.atRedundancy(plan, r, smooth::rate));
        entries.put(
                link.device().id(),
                new Entry(false, channel(link, number, gaps), split(number, gaps), 0, 0, 0, needed));
    }

    List<DeviceFinding> devices() {
        ToDoubleFunction<Entry> loss = sum(Entry::lost) >= FEWEST_LOST ? Entry::lost : Entry::predictedLost;
        double total = Math.max(Double.MIN_NORMAL, sum(loss));
        return snapshot.devices().stream()
                .map(device -> {
                    Entry entry = requireNonNull(entries.get(device.id()));
                    return new DeviceFinding(
                            device.id(),
                            device.name(),
                            entry.split == null ? entry.channel : entry.split.addedTo(entry.channel),
                            loss.applyAsDouble(entry) / total,
                            entry.needed);
                })
                .toList();
    }

    Channel cell() {
        Channel channel = new Channel(
                median(Channel::periodSeconds),
                median(Channel::jitterSeconds),
                mean(Channel::signalDbm),
                powers == null ? null : powers.cellM(),
                mean(Channel::airtimeMs),
                mean(Channel::dutyCycle),
                mean(Channel::energyMj),
                null,
                null,
                null);
        // Summed before they are held to the count, or each device's luck would pass for unexplained loss.
        double frames = sum(entry -> entry.split == null ? 0 : entry.frames);
        return frames == 0
                ? channel
                : new Split(
                                frames(Split::counted) / frames,
                                frames(Split::faded) / frames,
                                frames(Split::collided) / frames)
                        .addedTo(channel);
    }

    private double frames(ToDoubleFunction<Split> share) {
        return sum(entry -> entry.split == null ? 0 : entry.frames * share.applyAsDouble(entry.split));
    }

    private @Nullable Split split(int number, GapCounts gaps) {
        if (powers == null || powers.meanDbm(number) == null || !snapshot.modulationKnown() || gaps.expected() == 0) {
            return null;
        }
        Survival.Seen seen = powers.seen(number);
        return new Split((double) gaps.lost(0) / (double) gaps.expected(), seen.faded(), seen.collided());
    }

    private Channel channel(Link link, int number, GapCounts gaps) {
        Double period =
                SendTimes.meanSpacingSeconds(link.frames()) > 0 ? link.times().periodSeconds() : null;
        Double airtimeMs = snapshot.modulationKnown() && link.sizesKnown() ? meanAirtimeMs(link) : null;
        int fresh = plan.format().newPerFrame();
        double delivered =
                fresh - (double) gaps.lost(snapshot.redundancy(), fresh) / (double) Math.max(1, gaps.expected());
        return new Channel(
                period,
                link.times().jitterSeconds(),
                powers == null ? null : powers.meanDbm(number),
                powers == null ? null : powers.deviceM(number),
                airtimeMs,
                airtimeMs == null || period == null ? null : airtimeMs / (1000 * period),
                airtimeMs == null ? null : plan.transmitter().energyMj(airtimeMs) / delivered,
                null,
                null,
                null);
    }

    private double meanAirtimeMs(Link link) {
        return link.frames().stream()
                .filter(frame -> frame.payloadBytes() >= 0)
                .mapToDouble(frame -> plan.modulation().airtimeMs(plan.format().overheadBytes() + frame.payloadBytes()))
                .average()
                .orElseThrow();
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
        for (Entry entry : entries.values()) {
            Double value = figure.apply(entry.channel);
            if (entry.present && value != null) {
                values.add(value);
            }
        }
        return values.build().toArray();
    }

    private double sum(ToDoubleFunction<Entry> value) {
        return entries.values().stream().mapToDouble(value).sum();
    }

    private @Nullable Integer needed(IntToDoubleFunction mlr) {
        for (int r = 0; r < Frame.LONGEST_GAP; r++) {
            if (mlr.applyAsDouble(r) <= snapshot.target()) {
                return r;
            }
        }
        return null;
    }
}
