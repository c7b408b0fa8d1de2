package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.history.FrameTimeline;

/**
 * Why a network lost frames: over a whole recording, or over the latest week in real time. docs/causes.md has the rules.
 *
 * @param endMs the end of the recording, or now
 * @param sentFrames by the counters, blind time aside, as is {@code lostFrames}
 * @param causes the largest first; each lost frame is put down to one at most
 * @param gateways the busiest first
 * @param all the frames of all devices together, by time
 * @param devices those that were heard in this time, the worst first
 * @param unknowable what the events leave out, and what therefore cannot be told, in sentences
 * @param sampledShare of the network's devices that it rests on; its counts of frames are theirs alone
 */
public record Diagnosis(
        TimeGrid grid,
        long endMs,
        long sentFrames,
        long lostFrames,
        List<Cause> causes,
        List<GatewayStatus> gateways,
        LossRow all,
        List<Ranked> devices,
        List<String> unknowable,
        double sampledShare) {
    /** Bounds the memory: beyond 20,000 devices, the steps of time get wider. */
    private static final int MAX_DEVICE_STEPS = 20_000 * (FrameTimeline.MAX_STEPS + 1);

    private static final int MIN_STEPS = 24;

    /** Of a network with no device. */
    public static final Diagnosis NONE = of(List.of(), 0);

    /** A device with the share of its frames that is lost or overdue. */
    public record Ranked(Device device, double missingShare, long overdueFrames) {}

    /** Diagnoses those devices. {@code nowMs} counts only if some of them are heard in real time. */
    public static Diagnosis of(List<ObservedDevice> observed, long nowMs) {
        List<ObservedDevice> heard = current(observed);
        boolean realTime = heard.stream().anyMatch(ObservedDevice::realTime);
        long newestMs = heard.stream()
                .mapToLong(device -> device.history().lastMs())
                .max()
                .orElse(nowMs);
        long endMs = realTime ? Math.max(nowMs, newestMs) : newestMs;
        TimeGrid grid = grid(heard, realTime ? newestMs - FrameTimeline.WINDOW_MS : Long.MIN_VALUE, endMs);
        LossRow all = LossRow.empty(grid);
        List<RemainingLoss> losses = new ArrayList<>();
        List<Ranked> ranked = new ArrayList<>();
        for (ObservedDevice device : heard) {
            LossRow row = LossRow.of(device, grid, endMs);
            all.add(row);
            RemainingLoss loss = new RemainingLoss(device, row, grid);
            losses.add(loss);
            long overdue = Arrays.stream(row.overdue()).asLongStream().sum();
            double missingShare = (loss.allLost() + (double) overdue) / Math.max(1, loss.allSent() + (double) overdue);
            ranked.add(new Ranked(device.device(), missingShare, overdue));
        }
        ranked.sort(Comparator.comparingDouble(Ranked::missingShare).reversed());
        Outages outages = new Outages(losses, endMs, realTime);
        return new Diagnosis(
                grid,
                endMs,
                Math.round(losses.stream().mapToDouble(RemainingLoss::allSent).sum()),
                Math.round(losses.stream().mapToDouble(RemainingLoss::allLost).sum()),
                causes(losses, outages, grid),
                outages.gateways(),
                all,
                List.copyOf(ranked),
                unknowable(heard),
                1);
    }

    /** Returns this diagnosis as that of a larger network, of whose devices it has seen a random sample. */
    public Diagnosis asSample(long sampledDevices, long allDevices) {
        String note = "The causes, the gateways and their frames are those of a sample: "
                + String.format(Locale.ROOT, "%,d", sampledDevices) + " of " + CauseText.devices((int) allDevices)
                + ". A fault of a few devices may be missing. A larger heap takes in more.";
        return new Diagnosis(
                grid,
                endMs,
                sentFrames,
                lostFrames,
                causes,
                gateways,
                all,
                devices,
                Stream.concat(Stream.of(note), unknowable.stream()).toList(),
                (double) sampledDevices / allDevices);
    }

    /** Returns the devices that have a history, by their IDs. In real time, it must reach into the latest week. */
    private static List<ObservedDevice> current(List<ObservedDevice> observed) {
        long oldestMs = observed.stream()
                .filter(ObservedDevice::realTime)
                .mapToLong(device -> device.history().lastMs() - FrameTimeline.WINDOW_MS)
                .max()
                .orElse(Long.MIN_VALUE);
        return observed.stream()
                .filter(device ->
                        device.history().sent() > 0 && device.history().lastMs() >= oldestMs)
                .sorted(Comparator.comparing(device -> device.device().id()))
                .toList();
    }

    private static TimeGrid grid(List<ObservedDevice> devices, long oldestMs, long endMs) {
        long firstMs = devices.stream()
                .mapToLong(device -> device.history().firstMs())
                .min()
                .orElse(endMs);
        return TimeGrid.over(
                new TimeSpan(Math.max(firstMs, oldestMs), endMs),
                devices.stream()
                        .mapToLong(device -> device.history().timeline().stepMs())
                        .max()
                        .orElse(0),
                // Two more than a timeline has, as the devices' weeks do not all end in the same hour.
                Math.max(MIN_STEPS, Math.min(FrameTimeline.MAX_STEPS + 2, MAX_DEVICE_STEPS / (devices.size() + 1))));
    }

    /** Each search takes the frames that it explains, so the surest and widest go first. */
    private static List<Cause> causes(List<RemainingLoss> losses, Outages outages, TimeGrid grid) {
        List<Cause> causes = new ArrayList<>();
        outages.ofNetwork().forEach(causes::add);
        outages.ofGateways(true).forEach(causes::add);
        outages.ofSites().forEach(causes::add);
        new SharedLosses(losses, grid).outages().forEach(causes::add);
        outages.ofDevices().forEach(causes::add);
        outages.ofGateways(false).forEach(causes::add);
        new SharedLosses(losses, grid).others().forEach(causes::add);
        ChannelShortfall.of(losses).forEach(causes::add);
        RadioFaults.collisions(losses).forEach(causes::add);
        RadioFaults.links(losses).forEach(causes::add);
        RadioFaults.widespreadFading(losses).forEach(causes::add);
        RadioFaults.payloads(losses).forEach(causes::add);
        return causes.stream()
                .filter(cause -> cause.frames() >= 1)
                .sorted(Cause.LARGEST_FIRST)
                .toList();
    }

    private static List<String> unknowable(List<ObservedDevice> devices) {
        List<String> notes = new ArrayList<>();
        if (!devices.isEmpty()) {
            if (devices.stream().allMatch(device -> device.history().links().isEmpty())) {
                notes.add("The events name no gateway, so a gateway's fault cannot be told from others.");
            }
            if (devices.stream().allMatch(device -> device.history().channelsHz().length == 0)) {
                notes.add("The events name no frequency, so a bad channel cannot be found.");
            }
            if (devices.stream()
                    .allMatch(device -> Float.isNaN(device.history().marginDb()) && device.fadingLoss() == 0)) {
                notes.add("The events lack the SNR or the SF, so a weak signal cannot be told from other loss.");
            }
        }
        return List.copyOf(notes);
    }

    /** Returns the frames that a cause's devices owe since it began, and that no counter shows yet. */
    public long overdueFrames() {
        return Math.round(causes.stream().mapToDouble(Cause::overdueFrames).sum());
    }

    /** Returns the network's devices that have 10 or more frames overdue at the end. */
    public int silentDevices() {
        return (int) inNetwork(
                devices.stream().filter(device -> device.overdueFrames > 0).count());
    }

    /** Returns the frames that those devices owe, whatever the cause. */
    public long silentFrames() {
        return inNetwork(devices.stream().mapToLong(Ranked::overdueFrames).sum());
    }

    long emptiedFrames() {
        return inNetwork(Math.round(causes.stream()
                .filter(cause -> cause.kind() == CauseKind.PAYLOAD)
                .mapToDouble(Cause::frames)
                .sum()));
    }

    private long inNetwork(long inSample) {
        return Math.round((double) inSample / sampledShare);
    }

    /** Returns that many frames as a share of all that were sent, or are overdue for a known cause. */
    public double share(double frames) {
        return frames / (double) Math.max(1, sentFrames + overdueFrames());
    }

    /** Returns the lost frames that no cause stands out for. */
    public long otherFrames() {
        double explained = causes.stream()
                .filter(cause -> cause.kind() != CauseKind.PAYLOAD)
                .mapToDouble(cause -> cause.frames() - cause.overdueFrames())
                .sum();
        return Math.max(0, lostFrames - Math.round(explained));
    }

    /** Returns a device's frames on this diagnosis's steps of time. */
    public LossRow row(ObservedDevice device) {
        return LossRow.of(device, grid, endMs);
    }

    /** Returns the causes for a reader, the largest first: those that are one device's own are joined by their kind. */
    public List<Cause> summary() {
        Map<CauseKind, List<Cause>> own = new EnumMap<>(CauseKind.class);
        causes.stream()
                .filter(cause -> cause.kind().ofSeveral() != null)
                .forEach(cause -> own.computeIfAbsent(cause.kind(), kind -> new ArrayList<>())
                        .add(cause));
        return Stream.concat(
                        causes.stream().filter(cause -> cause.kind().ofSeveral() == null),
                        own.values().stream().map(Diagnosis::joined))
                .sorted(Cause.LARGEST_FIRST)
                .toList();
    }

    private static Cause joined(List<Cause> alike) {
        if (alike.size() == 1) {
            return alike.get(0);
        }
        CauseKind kind = alike.get(0).kind();
        List<Cause.Hit> hits =
                alike.stream().flatMap(cause -> cause.devices().stream()).toList();
        String count = CauseText.devices(hits.size());
        String names = CauseText.names(hits.stream().map(Cause.Hit::device).toList());
        return new Cause(kind, count, count + " " + kind.ofSeveral() + ".", names, hits, List.of(), false);
    }
}
