package org.loratwin.twin.alert;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loratwin.twin.cause.CauseText;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.GatewayStatus;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.GatewayReception;

/**
 * Alerts for what is no longer heard. A silence counts only for the time in which loratwin listened and the way in was
 * open, and belongs to the widest subject that explains it: the network, a gateway, a site, or else the device.
 */
final class SilenceRule {
    /** The same evidence that a diagnosis wants for a shared silence, but gathered while loratwin listened. */
    private static final int MIN_FRAMES_DUE = 20;

    /** A diagnosis calls no silence shared before a minute. */
    private static final long DIAGNOSED_AFTER_MS = 75_000;

    /** After an outage, a device has shown what it lost within this many periods, or is silent on its own. */
    private static final int RECOVERY_PERIODS = 10;

    /** When each shared silence was last seen to last, by its alert's key. */
    private final Map<String, Long> lastedUntilMs = new HashMap<>();

    private final Map<String, Long> recoveredMsBySite = new HashMap<>();

    /** One look's inputs. */
    private record Look(
            WatchedNetwork network,
            Map<String, GatewayStatus> gateways,
            long listeningSinceMs,
            boolean sourceDown,
            AlertChanges changes) {}

    /** Returns whether a site's losses may still come from a shared silence, which has an alert of its own. */
    boolean recovering(String siteId, long nowMs) {
        return nowMs < recoveredMsBySite.getOrDefault(siteId, Long.MIN_VALUE);
    }

    void apply(WatchedNetwork network, long listeningSinceMs, boolean sourceDown, AlertChanges changes) {
        Diagnosis diagnosis = network.diagnosis();
        Look look = new Look(
                network,
                diagnosis.gateways().stream().collect(Collectors.toMap(GatewayStatus::id, Function.identity())),
                listeningSinceMs,
                sourceDown,
                changes);
        List<SharedSilence> shared = SharedSilence.in(diagnosis);
        shared.forEach(silence -> raiseShared(silence, look));
        clearShared(shared.stream().map(SharedSilence::key).collect(Collectors.toSet()), look);
        for (String id : network.silentDevices()) {
            DeviceStatus device = changes.isOpen(AlertKind.DEVICE_SILENT, id) ? null : network.device(id);
            if (device != null) {
                raiseDevice(device, look);
            }
        }
        for (Alert alert : changes.open(AlertKind.DEVICE_SILENT)) {
            DeviceStatus device = network.device(alert.subjectId());
            if (device == null) {
                changes.withdraw(alert, "The sensor is retired.");
            } else if (device.lastMs() > alert.sinceMs()) {
                changes.clear(alert);
            }
        }
    }

    private void raiseShared(SharedSilence silence, Look look) {
        long nowMs = look.changes.nowMs;
        List<DeviceStatus> sample = silence.devices().stream()
                .limit(MIN_FRAMES_DUE)
                .map(device -> look.network.device(device.id()))
                .filter(Objects::nonNull)
                .filter(device -> device.realTime() && device.periodMs() > 0)
                .toList();
        long openSinceMs = Math.max(
                look.listeningSinceMs,
                silence.kind() == AlertKind.NETWORK_SILENT
                        ? 0
                        : lastedUntil(AlertKind.NETWORK_SILENT, SharedSilence.NETWORK));
        double due = sample.stream()
                .mapToDouble(device -> (nowMs - openSinceMs) / device.periodMs())
                .sum();
        boolean explained = silence.kind() == AlertKind.SITE_SILENT
                && sample.stream()
                        .anyMatch(device -> nowMs - gatewaysSilentUntil(device) < RECOVERY_PERIODS * device.periodMs());
        if (due >= MIN_FRAMES_DUE && !look.sourceDown && !explained) {
            look.changes.raise(silence.kind(), silence.id(), silence.name(), silence.message(), silence.sinceMs());
        }
        lastedUntilMs.put(silence.key(), nowMs);
        if (look.changes.isOpen(silence.kind(), silence.id())) {
            double slowestMs =
                    sample.stream().mapToDouble(DeviceStatus::periodMs).max().orElse(0);
            sample.stream()
                    .filter(device -> nowMs - device.lastMs() > 2 * device.periodMs())
                    .findAny()
                    .ifPresent(cutOff -> silence.devices().stream()
                            .map(Device::siteId)
                            .distinct()
                            .forEach(site -> recoveredMsBySite.merge(
                                    site, nowMs + Math.round(RECOVERY_PERIODS * slowestMs), Math::max)));
        }
    }

    private static void clearShared(Set<String> lasting, Look look) {
        for (Alert alert : look.changes.open(AlertKind.GATEWAY_SILENT)) {
            GatewayStatus gateway = look.gateways.get(alert.subjectId());
            if (gateway == null) {
                look.changes.withdraw(alert, "No sensor has used the gateway for a week, or its sensors are retired.");
            } else if (gateway.lastMs() > alert.sinceMs() && !lasting.contains(alert.key())) {
                look.changes.clear(alert);
            }
        }
        Stream.of(AlertKind.NETWORK_SILENT, AlertKind.SITE_SILENT)
                .flatMap(kind -> look.changes.open(kind).stream())
                .filter(alert -> !lasting.contains(alert.key()))
                .forEach(alert -> clearIfHeard(alert, look));
    }

    private static void clearIfHeard(Alert alert, Look look) {
        boolean ofNetwork = alert.kind() == AlertKind.NETWORK_SILENT;
        boolean heard = look.network.diagnosis().devices().stream()
                .map(Diagnosis.Ranked::device)
                .filter(device -> ofNetwork || device.siteId().equals(alert.subjectId()))
                .map(device -> look.network.device(device.id()))
                .anyMatch(device -> device != null && device.lastMs() > alert.sinceMs());
        if (heard) {
            look.changes.clear(alert);
        } else if (look.network.sites().stream()
                .noneMatch(site -> ofNetwork || site.id().equals(alert.subjectId()))) {
            look.changes.withdraw(alert, "Its sensors are retired.");
        }
    }

    private void raiseDevice(DeviceStatus device, Look look) {
        Device who = device.device();
        long nowMs = look.changes.nowMs;
        long sinceMs = Stream.of(
                        device.lastMs(),
                        look.listeningSinceMs,
                        lastedUntil(AlertKind.NETWORK_SILENT, SharedSilence.NETWORK),
                        look.changes.isOpen(AlertKind.SITE_SILENT, who.siteId())
                                ? nowMs
                                : lastedUntil(AlertKind.SITE_SILENT, who.siteId()),
                        gatewaysSilentUntil(device))
                .reduce(Long.MIN_VALUE, Math::max);
        long silentMs = nowMs - sinceMs;
        if (!device.silent(device.lastMs() + silentMs)) {
            return;
        }
        List<GatewayStatus> gateways = gatewayIds(device)
                .map(look.gateways::get)
                .filter(Objects::nonNull)
                .toList();
        GatewayStatus working = gateways.stream()
                .filter(gateway -> nowMs - gateway.lastMs() < silentMs / 2)
                .findFirst()
                .orElse(null);
        boolean shared = gateways.stream().anyMatch(gateway -> gateway.links().size() > 1);
        // Its gateway may be down, which takes longer to show where it has few devices.
        boolean tooEarly = look.sourceDown
                || (silentMs < DIAGNOSED_AFTER_MS
                        && look.network.diagnosis().devices().size() > 1)
                || (shared && !device.silent(device.lastMs() + silentMs / 2));
        if (working == null && tooEarly) {
            return;
        }
        String cause;
        if (working != null) {
            cause = "Gateway " + working.id() + " still hears others, so check the sensor's battery and antenna.";
        } else if (gateways.isEmpty()) {
            cause = "Check its battery and antenna.";
        } else {
            cause = "Gateway " + gateways.get(0).id() + " has heard no other sensor either, so check both.";
        }
        look.changes.raise(
                AlertKind.DEVICE_SILENT,
                who.id(),
                who.name(),
                who.name() + " at " + who.siteName() + " sends every "
                        + CauseText.duration(1000 * Math.max(1, Math.round(device.periodMs() / 1000)))
                        + ", and was last heard at "
                        + CauseText.time(device.lastMs()) + ". " + cause,
                device.lastMs());
    }

    /** Returns until when all the gateways that heard its last frame were silent. */
    private long gatewaysSilentUntil(DeviceStatus device) {
        return gatewayIds(device)
                .mapToLong(id -> lastedUntil(AlertKind.GATEWAY_SILENT, id))
                .min()
                .orElse(0);
    }

    private long lastedUntil(AlertKind kind, String id) {
        return lastedUntilMs.getOrDefault(kind.key(id), 0L);
    }

    private static Stream<String> gatewayIds(DeviceStatus device) {
        return device.reception().heardBy().stream().map(GatewayReception::gatewayId);
    }
}
