package org.loratwin.app.api;

import io.javalin.http.NotFoundResponse;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.DeviceCauses;
import org.loratwin.app.response.DeviceDetail;
import org.loratwin.app.response.GatewayRow;
import org.loratwin.app.response.LinkRow;
import org.loratwin.app.response.LossByTime;
import org.loratwin.app.response.NetworkCauses;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.GatewayStatus;
import org.loratwin.twin.frame.Device;

/** The routes for causes, gateways and loss by time, which all answer from the latest diagnosis. */
final class DiagnosisHandler {
    private static final int USUAL_DEVICES = 10;
    private static final int MOST_DEVICES = 1000;
    private static final int USUAL_ROWS = 40;
    private static final int MOST_ROWS = 200;

    private final NetworkView view;
    private final ServiceHost service;

    /** A gateway with a page of its links. */
    record GatewayDetail(GatewayRow gateway, Paged<LinkRow> links) {}

    DiagnosisHandler(NetworkView view, ServiceHost service) {
        this.view = view;
        this.service = service;
    }

    NetworkCauses causes(QueryParameters query) {
        int devices = Objects.requireNonNullElse(query.integer("devices", 0, MOST_DEVICES), USUAL_DEVICES);
        return NetworkCauses.of(view, service.nowMs(), devices);
    }

    Paged<GatewayRow> gateways(QueryParameters query) {
        List<GatewayStatus> gateways = diagnosis().gateways();
        return Paged.of(
                gateways.stream().sorted(Comparator.comparing(gateway -> !gateway.silent())),
                gateways.size(),
                query,
                GatewayRow::of);
    }

    GatewayDetail gateway(QueryParameters query) {
        GatewayStatus gateway = find(diagnosis(), query.required("id"));
        return new GatewayDetail(
                GatewayRow.of(gateway),
                Paged.of(gateway.links().stream(), gateway.links().size(), query, LinkRow::of));
    }

    LossByTime loss(QueryParameters query) {
        Diagnosis diagnosis = diagnosis();
        String site = query.text("site");
        String gateway = query.text("gateway");
        int size = Objects.requireNonNullElse(query.integer("size", 1, MOST_ROWS), USUAL_ROWS);
        int page = Objects.requireNonNullElse(query.integer("page", 1, Integer.MAX_VALUE), 1);
        Set<String> heard = gateway == null
                ? null
                : find(diagnosis, gateway).links().stream()
                        .map(link -> link.device().id())
                        .collect(Collectors.toSet());
        List<Device> devices = diagnosis.devices().stream()
                .map(Diagnosis.Ranked::device)
                .filter(device -> (site == null || site.equals(device.siteId()))
                        && (heard == null || heard.contains(device.id())))
                .toList();
        return LossByTime.of(
                diagnosis,
                devices.size(),
                devices.stream()
                        .skip((page - 1L) * size)
                        .limit(size)
                        .map(device -> view.device(device.id()))
                        .filter(Objects::nonNull)
                        .toList());
    }

    DeviceCauses device(QueryParameters query) {
        return DeviceCauses.of(DeviceDetail.find(query.required("id"), view), diagnosis());
    }

    private Diagnosis diagnosis() {
        return Objects.requireNonNullElse(view.model().diagnoses().latest(service.nowMs()), Diagnosis.NONE);
    }

    private static GatewayStatus find(Diagnosis diagnosis, String id) {
        return diagnosis.gateways().stream()
                .filter(gateway -> gateway.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new NotFoundResponse("there is no gateway '" + id + "'"));
    }
}
