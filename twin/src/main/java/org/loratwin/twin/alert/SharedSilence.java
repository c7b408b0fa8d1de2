package org.loratwin.twin.alert;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.cause.Cause;
import org.loratwin.twin.cause.CauseKind;
import org.loratwin.twin.cause.CauseText;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.GatewayStatus;
import org.loratwin.twin.frame.Device;

/**
 * A gateway, a site or the whole network that is not heard now, which is one alert for all its devices.
 *
 * @param devices those that it should be hearing, the ones that need it most first
 */
record SharedSilence(AlertKind kind, String id, String name, long sinceMs, List<Device> devices, String advice) {
    static final String NETWORK = "network";

    /** Returns a diagnosis's silences. One device's cannot be told from its gateway's, and is left to the device. */
    static List<SharedSilence> in(Diagnosis diagnosis) {
        Optional<Cause> ofNetwork =
                ongoing(diagnosis, CauseKind.NETWORK_OUTAGE).stream().findFirst();
        List<SharedSilence> found = new ArrayList<>();
        if (ofNetwork.isPresent() && diagnosis.gateways().size() != 1) {
            found.add(of(
                    AlertKind.NETWORK_SILENT,
                    NETWORK,
                    NETWORK,
                    ofNetwork.get(),
                    "Check the network server, its integration with loratwin, and the gateways' backhaul."));
        } else {
            diagnosis.gateways().stream()
                    .filter(GatewayStatus::silent)
                    .map(SharedSilence::of)
                    .forEach(found::add);
            for (Cause site : ongoing(diagnosis, CauseKind.SITE_OUTAGE)) {
                found.add(of(
                        AlertKind.SITE_SILENT,
                        site.subject(),
                        site.devices().get(0).device().siteName(),
                        site,
                        "Other sites are heard, so check this application's integration on the network server."));
            }
        }
        found.removeIf(silence -> silence.devices.size() < 2);
        return found;
    }

    private static List<Cause> ongoing(Diagnosis diagnosis, CauseKind kind) {
        return diagnosis.causes().stream()
                .filter(cause -> cause.kind() == kind && cause.ongoing())
                .toList();
    }

    private static SharedSilence of(AlertKind kind, String id, String name, Cause cause, String advice) {
        long sinceMs = cause.times().get(cause.times().size() - 1).fromMs();
        return new SharedSilence(
                kind,
                id,
                name,
                sinceMs,
                cause.devices().stream().map(Cause.Hit::device).toList(),
                advice);
    }

    private static SharedSilence of(GatewayStatus gateway) {
        List<Device> dependents = gateway.dependents();
        String reach = dependents.isEmpty()
                ? "Other gateways hear its sensors."
                : "It is the only way in for " + NumberText.count(dependents.size(), "sensor") + ": "
                        + CauseText.names(dependents) + ".";
        return new SharedSilence(
                AlertKind.GATEWAY_SILENT,
                gateway.id(),
                gateway.id(),
                gateway.lastMs(),
                gateway.links().stream().map(GatewayStatus.DeviceLink::device).toList(),
                reach + " Check its power and backhaul.");
    }

    String key() {
        return kind.key(id);
    }

    String message() {
        return "Nothing has come from it since " + CauseText.time(sinceMs) + ". " + advice;
    }
}
