package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.loratwin.twin.NumberText;

/**
 * Channels that receive too few frames. A lost frame names no channel, but a device hops evenly over those in use, so
 * what one channel receives less than a typical one was lost on it, provided that so many frames were lost at all.
 */
final class ChannelShortfall {
    /** With up to 96 channels in each of a few plans, this is passed by chance less than once in a thousand times. */
    private static final double MIN_SIGMAS = 4.5;

    /** Real devices do not hop more evenly than this. */
    private static final double MIN_SHORTFALL = 0.1;

    /** A device that has been heard on this share of the channels that it should have been heard on uses them all. */
    private static final double SAME_PLAN_SHARE = 0.7;

    /** The usual distance between neighbouring channels. */
    private static final long RASTER_HZ = 200_000;

    /** What the devices that share a channel's plan have received on it, and on a typical channel. */
    private record Shortfall(double received, double typical, List<Cause.Hit> hits) {
        Shortfall plus(Shortfall other) {
            return new Shortfall(
                    received + other.received,
                    typical + other.typical,
                    Stream.concat(hits.stream(), other.hits.stream()).toList());
        }
    }

    private ChannelShortfall() {}

    static Stream<Cause> of(List<RemainingLoss> devices) {
        Map<Long, Shortfall> found = new TreeMap<>();
        byPlan(devices).forEach((plan, members) -> examine(plan, members, found));
        return found.entrySet().stream().map(entry -> {
            Shortfall shortfall = entry.getValue();
            String finding = "Channel " + CauseText.channel(entry.getKey()) + " receives "
                    + (shortfall.received == 0
                            ? "nothing, though its neighbours do and the loss fits a dead channel."
                            : Math.round(100 * (1 - shortfall.received / shortfall.typical))
                                    + " % fewer frames than a typical one ("
                                    + NumberText.count(Math.round(shortfall.received), "frame") + " against "
                                    + String.format(Locale.ROOT, "%,d", Math.round(shortfall.typical)) + ").");
            return new Cause(CauseKind.CHANNEL, entry.getKey().toString(), finding, shortfall.hits, List.of(), false);
        });
    }

    /** Groups the devices by the channels that they use: all of their site's, or just those they were heard on. */
    private static Map<SortedSet<Long>, List<RemainingLoss>> byPlan(List<RemainingLoss> devices) {
        Map<String, SortedSet<Long>> sitePlans = new HashMap<>();
        devices.forEach(device -> sitePlans
                .computeIfAbsent(device.device().siteId(), site -> new TreeSet<>())
                .addAll(channels(device)));
        Map<SortedSet<Long>, List<RemainingLoss>> plans = new LinkedHashMap<>();
        for (RemainingLoss device : devices) {
            SortedSet<Long> own = channels(device);
            SortedSet<Long> site = sitePlans.getOrDefault(device.device().siteId(), own);
            double likely = site.size()
                    * (1
                            - Math.pow(1 - 1.0 / site.size(), (double)
                                    device.history().recentFrames()));
            if (!own.isEmpty()) {
                plans.computeIfAbsent(own.size() >= SAME_PLAN_SHARE * likely ? site : own, plan -> new ArrayList<>())
                        .add(device);
            }
        }
        return plans;
    }

    private static SortedSet<Long> channels(RemainingLoss device) {
        long[] frequenciesHz = device.history().channelsHz();
        int[] frames = device.history().framesByChannel();
        SortedSet<Long> used = new TreeSet<>();
        for (int i = 0; i < frames.length; i++) {
            if (frames[i] > 0) {
                used.add(frequenciesHz[i]);
            }
        }
        return used;
    }

    private static void examine(SortedSet<Long> plan, List<RemainingLoss> members, Map<Long, Shortfall> found) {
        Map<Long, Double> received = new TreeMap<>();
        for (RemainingLoss device : members) {
            long[] frequenciesHz = device.history().channelsHz();
            int[] frames = device.history().framesByChannel();
            for (int i = 0; i < frames.length; i++) {
                if (frames[i] > 0) {
                    received.merge(frequenciesHz[i], (double) frames[i], Double::sum);
                }
            }
        }
        double[] counts =
                received.values().stream().mapToDouble(count -> count).sorted().toArray();
        double typical = counts[counts.length / 2];
        double all = Arrays.stream(counts).sum();
        for (long frequencyHz : plan) {
            if (!plan.contains(frequencyHz + RASTER_HZ) && plan.contains(frequencyHz + 2 * RASTER_HZ)) {
                received.put(frequencyHz + RASTER_HZ, 0.0);
            }
        }
        received.entrySet().stream().sorted(Map.Entry.comparingByValue()).forEach(channel -> {
            double missing = typical - channel.getValue();
            double sigma = Math.sqrt(typical + channel.getValue());
            if (missing >= MIN_SIGMAS * sigma
                    && missing >= MIN_SHORTFALL * typical
                    && lossAllows(members, (missing - 2 * sigma) / all, channel.getValue() == 0)) {
                List<Cause.Hit> hits = take(members, channel.getKey(), missing / all, counts.length);
                found.merge(channel.getKey(), new Shortfall(channel.getValue(), typical, hits), Shortfall::plus);
            }
        });
    }

    /**
     * Returns whether the devices lost that many frames for each one received. If not, they use the channel less. A
     * channel that was never heard is believed to be in use only if nearly every device lost that much.
     */
    private static boolean lossAllows(List<RemainingLoss> members, double lostPerReceived, boolean neverHeard) {
        if (neverHeard) {
            double[] odds = members.stream()
                    .mapToDouble(device -> device.lost() / Math.max(1, device.sent() - device.lost()))
                    .sorted()
                    .toArray();
            double low = odds[odds.length / 4];
            return low >= 0.75 * lostPerReceived && low <= 1.5 * lostPerReceived;
        }
        double lost = members.stream().mapToDouble(RemainingLoss::lost).sum();
        double sent = members.stream().mapToDouble(RemainingLoss::sent).sum();
        return lost >= 0.75 * lostPerReceived * (sent - lost);
    }

    /** Shares a shortfall out by each device's own, since a fault near one gateway spares the devices of another. */
    private static List<Cause.Hit> take(
            List<RemainingLoss> members, long frequencyHz, double lostPerReceived, int channels) {
        double[] own = new double[members.size()];
        double wanted = 0;
        for (int d = 0; d < own.length; d++) {
            RemainingLoss device = members.get(d);
            long[] frequenciesHz = device.history().channelsHz();
            int[] frames = device.history().framesByChannel();
            double all = 0;
            double here = 0;
            for (int i = 0; i < frames.length; i++) {
                all += frames[i];
                here += frequenciesHz[i] == frequencyHz ? frames[i] : 0;
            }
            double received = device.sent() - device.lost();
            double elsewhere = (all - here) / Math.max(1, channels - 1);
            own[d] = Math.min(device.lost(), Math.max(0, elsewhere - here) / Math.max(1, all) * received);
            wanted += lostPerReceived * received;
        }
        double scale = wanted / Math.max(Double.MIN_NORMAL, Arrays.stream(own).sum());
        List<Cause.Hit> hits = new ArrayList<>();
        for (int d = 0; d < own.length; d++) {
            hits.add(new Cause.Hit(members.get(d).device(), members.get(d).takeAnyTime(scale * own[d]), 0));
        }
        return hits;
    }
}
