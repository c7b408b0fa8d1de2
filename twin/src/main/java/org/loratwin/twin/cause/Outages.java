package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.history.MissedRun;
import org.loratwin.twin.history.ReceptionHistory;

/** The times in which the network, a gateway, a site or a device was not heard at all, and what each cost. */
final class Outages {
    /** A gateway's silence that lies this much within the network's is the network's. */
    private static final double SAME_SILENCE = 0.8;

    private static final double EXCESS_SIGMAS = 2;

    /** Without a gateway, a device loses what only that gateway heard; this allows for a link that drifts. */
    private static final double SOLE_FRAMES_MARGIN = 1.5;

    /** Where a gateway's loss shows only as a worse rate, fewer frames could be a link's own drift. */
    private static final int MIN_GATEWAY_FRAMES = 10;

    /** Over weeks, a lone link's loss drifts by a few per cent with no help from any gateway. */
    private static final double MIN_LONE_EXCESS = 0.05;

    /** A whole network's silence is an outage from this many frames on, also where it has only one device. */
    private static final int LONE_OUTAGE_FRAMES = 50;

    private final List<RemainingLoss> devices;
    private final long endMs;
    private final boolean realTime;
    private final List<TimeSpan> explained = new ArrayList<>();
    private final List<GatewayOutages> gateways = new ArrayList<>();

    /** A gateway's silences; those that only a link or two bear out are {@code doubtful}. */
    private record GatewayOutages(
            GatewayStatus status,
            List<ReceptionTimes> hearings,
            List<TimeSpan> certain,
            List<TimeSpan> doubtful,
            @Nullable TimeSpan ongoing) {}

    Outages(List<RemainingLoss> devices, long endMs, boolean realTime) {
        this.devices = devices;
        this.endMs = endMs;
        this.realTime = realTime;
    }

    /** Call this first: it sets the network's silences aside from the gateways'. */
    Stream<Cause> ofNetwork() {
        List<ReceptionTimes> hearings =
                devices.stream().map(ReceptionTimes::byAny).toList();
        CommonSilence silence = new CommonSilence(hearings);
        List<TimeSpan> ended = silence.ofSeveral();
        TimeSpan ongoing = silence.ongoing(endMs, realTime);
        explained.addAll(all(ended, ongoing));
        findGateways();
        String only = gateways.size() == 1
                ? " It has one gateway, " + gateways.get(0).status.id() + "."
                : "";
        return blackout(CauseKind.NETWORK_OUTAGE, "network", "the whole network", only, devices, ended, ongoing);
    }

    private void findGateways() {
        Map<String, GatewayStatus.Builder> builders = new TreeMap<>();
        devices.forEach(device -> device.history()
                .links()
                .forEach(link -> builders.computeIfAbsent(link.gatewayId(), GatewayStatus.Builder::new)
                        .add(link, device)));
        List<TimeSpan> blind = TimeSpan.union(devices.stream()
                .flatMap(device -> device.observed().blind().stream())
                .toList());
        for (GatewayStatus.Builder builder : builders.values()) {
            CommonSilence silence = new CommonSilence(builder.hearings());
            List<TimeSpan> certain = beyond(blind, silence.ofSeveral());
            List<TimeSpan> doubtful = beyond(blind, beyond(certain, silence.whileHeardElsewhere()));
            TimeSpan ongoing = silence.ongoing(endMs, realTime);
            List<TimeSpan> outages = TimeSpan.union(
                    all(Stream.concat(certain.stream(), doubtful.stream()).toList(), ongoing));
            gateways.add(new GatewayOutages(
                    builder.build(outages, ongoing),
                    builder.hearings(),
                    beyond(explained, certain),
                    beyond(explained, doubtful),
                    ongoing == null || beyond(explained, List.of(ongoing)).isEmpty() ? null : ongoing));
        }
    }

    List<GatewayStatus> gateways() {
        return gateways.stream()
                .map(GatewayOutages::status)
                .sorted(GatewayStatus.BUSIEST_FIRST)
                .toList();
    }

    /**
     * Returns the gateways that went away.
     *
     * @param wellSeen true for those whose silence several devices bear out, false for the others. A device's own
     *     outages go between the two, since one link cannot tell them from its gateway's.
     */
    Stream<Cause> ofGateways(boolean wellSeen) {
        return gateways.stream()
                .filter(gateway -> wellSeen == wellSeen(gateway))
                .flatMap(this::gatewayCause)
                .toList()
                .stream();
    }

    private static boolean wellSeen(GatewayOutages gateway) {
        return !gateway.certain.isEmpty() || (gateway.ongoing != null && gateway.hearings.size() > 1);
    }

    private Stream<Cause> gatewayCause(GatewayOutages gateway) {
        TimeSpan ongoing = gateway.ongoing;
        List<TimeSpan> ended = TimeSpan.union(Stream.concat(gateway.certain.stream(), gateway.doubtful.stream())
                .toList());
        List<TimeSpan> times = all(ended, ongoing);
        if (times.isEmpty()) {
            return Stream.of();
        }
        double downMs = (double) times.stream().mapToLong(TimeSpan::lengthMs).sum();
        List<Cause.Hit> hits = new ArrayList<>();
        List<Device> cutOff = new ArrayList<>();
        for (ReceptionTimes hearing : gateway.hearings) {
            RemainingLoss device = hearing.device();
            double soleFrames = hearing.soleShare() * hearing.framesPerMs() * downMs;
            double minExcess = wellSeen(gateway) ? 0 : MIN_LONE_EXCESS * downMs / device.intervalMs();
            if (soleFrames > 0) {
                Cause.Hit hit = new Cause.Hit(
                        device.device(),
                        device.takeDuring(times, EXCESS_SIGMAS, minExcess, SOLE_FRAMES_MARGIN * soleFrames),
                        ongoing == null ? 0 : device.takeOverdue(ongoing));
                hits.add(hit);
                if (2 * hit.frames() * device.intervalMs() > downMs) {
                    cutOff.add(device.device());
                }
            }
        }
        if (total(hits, Cause.Hit::frames) < MIN_GATEWAY_FRAMES) {
            return Stream.of();
        }
        String finding = "Gateway " + gateway.status.id() + " " + heardNothing(ended, ongoing) + "."
                + (cutOff.isEmpty()
                        ? " Other gateways made up for only a part."
                        : " " + CauseText.devices(cutOff.size()) + " depended on it alone.");
        return Stream.of(new Cause(
                CauseKind.GATEWAY,
                gateway.status.id(),
                finding,
                CauseText.names(cutOff),
                hits,
                times,
                ongoing != null));
    }

    private static String heardNothing(List<TimeSpan> ended, @Nullable TimeSpan ongoing) {
        return ongoing == null
                ? "heard nothing " + CauseText.during(ended)
                : "has heard nothing " + CauseText.since(ongoing) + before(ended);
    }

    private static String before(List<TimeSpan> ended) {
        return ended.isEmpty() ? "" : ", after " + NumberText.count(ended.size(), "earlier outage");
    }

    /** Returns the sites that were not heard while others were. */
    Stream<Cause> ofSites() {
        Map<String, List<RemainingLoss>> sites = devices.stream()
                .collect(Collectors.groupingBy(device -> device.device().siteId(), TreeMap::new, Collectors.toList()));
        List<Cause> causes = new ArrayList<>();
        if (sites.size() > 1) {
            sites.forEach((id, members) -> {
                CommonSilence silence = new CommonSilence(
                        members.stream().map(ReceptionTimes::byAny).toList());
                // A site that ends before the others in a recording may only have a shorter file.
                TimeSpan ongoing = realTime && members.size() > 2 ? silence.ongoing(endMs, true) : null;
                String name = "site " + members.get(0).device().siteName();
                blackout(CauseKind.SITE_OUTAGE, id, name, "", members, silence.ofSeveral(), ongoing)
                        .forEach(causes::add);
            });
        }
        return causes.stream();
    }

    private static Stream<Cause> blackout(
            CauseKind kind,
            String subject,
            String name,
            String remark,
            List<RemainingLoss> members,
            List<TimeSpan> ended,
            @Nullable TimeSpan ongoing) {
        if (ended.isEmpty() && ongoing == null) {
            return Stream.of();
        }
        List<Cause.Hit> hits = members.stream()
                .map(device -> new Cause.Hit(
                        device.device(),
                        device.takeDuring(ended, 0, 0, Double.POSITIVE_INFINITY),
                        ongoing == null ? 0 : device.takeOverdue(ongoing)))
                .toList();
        boolean lasts = ongoing != null && total(hits, Cause.Hit::overdueFrames) > 0;
        if (ended.isEmpty() && !lasts) {
            return Stream.of();
        }
        String finding = ongoing != null && lasts
                ? "Nothing has been heard from " + name + " " + CauseText.since(ongoing) + before(ended)
                : "Nothing was heard from " + name + " " + CauseText.during(ended);
        return Stream.of(
                new Cause(kind, subject, finding + "." + remark, hits, all(ended, lasts ? ongoing : null), lasts));
    }

    /** Returns the devices that have outages which nobody shares. */
    Stream<Cause> ofDevices() {
        List<Cause> causes = new ArrayList<>();
        for (RemainingLoss device : devices) {
            List<MissedRun> gaps = device.gaps().stream()
                    .filter(gap -> gap.frames() > (devices.size() == 1 ? LONE_OUTAGE_FRAMES - 1 : Frame.LONGEST_GAP))
                    .toList();
            if (!gaps.isEmpty()) {
                List<TimeSpan> times = gaps.stream().map(RemainingLoss::span).toList();
                causes.add(new Cause(
                        CauseKind.DEVICE_OUTAGE,
                        device.device().id(),
                        device.device().name() + " went on sending but was not heard "
                                + (gaps.size() == ReceptionHistory.MAX_GAPS ? "at least " : "")
                                + CauseText.during(times) + ".",
                        List.of(new Cause.Hit(device.device(), total(gaps, device::take), 0)),
                        TimeSpan.union(times),
                        false));
            }
        }
        return causes.stream();
    }

    /** Returns the spans that do not lie within those that are known. */
    private static List<TimeSpan> beyond(List<TimeSpan> known, List<TimeSpan> spans) {
        return spans.stream()
                .filter(span -> span.overlapMs(known) < SAME_SILENCE * span.lengthMs())
                .toList();
    }

    private static List<TimeSpan> all(List<TimeSpan> ended, @Nullable TimeSpan ongoing) {
        return Stream.concat(ended.stream(), Stream.ofNullable(ongoing)).toList();
    }

    private static <T> double total(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).sum();
    }
}
