package org.loratwin.app.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.loratwin.app.output.DeviceDecisionJson;
import org.loratwin.app.output.TotalsJson;
import org.loratwin.app.output.WarningJson;
import org.loratwin.app.readmodel.DecisionTable;
import org.loratwin.app.readmodel.DeviceDecisionTable;
import org.loratwin.app.readmodel.DeviceTable;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.CellDetail;
import org.loratwin.app.response.CompletenessReport;
import org.loratwin.app.response.DecisionRow;
import org.loratwin.app.response.DeviceDetail;
import org.loratwin.app.response.NetworkSummary;
import org.loratwin.app.response.Overview;
import org.loratwin.app.response.RejectList;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.ServiceStatus;
import org.loratwin.app.response.SiteActivity;

/** The JSON API: every route under {@code /api}, with the parameters that it takes. */
public final class Api {
    private static final List<String> NONE = List.of();
    private static final List<String> ID = List.of("id");
    private static final List<String> CELL = List.of("site", "sf");

    /** Makes a route's body. */
    interface Answer {
        Object to(QueryParameters query, Context request);
    }

    /** A route and its query parameters. */
    public record Operation(HandlerType method, String path, Access access, List<String> parameters, Answer answer) {
        public Route route() {
            return new Route(
                    method,
                    path,
                    access,
                    request -> request.json(answer.to(new QueryParameters(request, parameters), request)));
        }
    }

    private Api() {}

    public static List<Operation> operations(NetworkView view, ServiceHost service) {
        PinHandler pins = new PinHandler(view);
        DiagnosisHandler diagnosis = new DiagnosisHandler(view, service);
        MeasurementHandler measurements = new MeasurementHandler(view, service);
        return List.of(
                read("/api/summary", NONE, query -> TotalsJson.of(view.totals())),
                read("/api/status", NONE, query -> ServiceStatus.of(view, service)),
                read("/api/overview", NONE, query -> Overview.of(view, service.nowMs())),
                read("/api/completeness", NONE, query -> CompletenessReport.of(view.model(), service.nowMs())),
                read("/api/activity", NONE, query -> SiteActivity.all(view, service.nowMs())),
                read("/api/causes", List.of("devices"), diagnosis::causes),
                read("/api/gateways", List.of("page", "size"), diagnosis::gateways),
                read("/api/gateway", List.of("id", "page", "size"), diagnosis::gateway),
                read("/api/loss", List.of("site", "gateway", "page", "size"), diagnosis::loss),
                read("/api/device-causes", ID, diagnosis::device),
                read("/api/cell", CELL, query -> CellDetail.of(query.cell(), view, service.nowMs())),
                read("/api/devices", DeviceSearch.PARAMETERS, query -> DeviceSearch.run(query, view, service.nowMs())),
                read("/api/device", ID, query -> DeviceDetail.of(query.required("id"), view, service.nowMs())),
                read(
                        "/api/decisions",
                        List.of("site", "sf", "page", "size"),
                        query -> decisions(query, view, service.nowMs())),
                read("/api/decision", ID, query -> DecisionRow.find(query.required("id"), view, service.nowMs())),
                read("/api/measurements", MeasurementHandler.SERIES_PARAMETERS, measurements::series),
                read(
                        "/api/device-decisions",
                        List.of("site", "id", "page", "size"),
                        query -> deviceDecisions(query, view)),
                read(
                        "/api/warnings",
                        List.of("page", "size"),
                        query -> warnings(query, view.model().devices())),
                read("/api/rejects", NONE, query -> RejectList.of(view)),
                new Operation(
                        HandlerType.GET,
                        "/api/what-if",
                        Access.READ,
                        WhatIfHandler.PARAMETERS,
                        new WhatIfHandler(view)::answer),
                new Operation(HandlerType.DELETE, "/api/device", Access.CHANGE, ID, new RetireHandler(view)::retire),
                new Operation(HandlerType.PUT, "/api/pin", Access.CHANGE, CELL, pins::pin),
                new Operation(HandlerType.DELETE, "/api/pin", Access.CHANGE, CELL, pins::release),
                new Operation(HandlerType.PUT, "/api/device-pin", Access.CHANGE, ID, pins::pinDevice),
                new Operation(HandlerType.DELETE, "/api/device-pin", Access.CHANGE, ID, pins::releaseDevice),
                new Operation(
                        HandlerType.GET, "/api/openapi.json", Access.OPEN, NONE, (query, request) -> description()));
    }

    private static Operation read(String path, List<String> parameters, Function<QueryParameters, Object> answer) {
        return new Operation(HandlerType.GET, path, Access.READ, parameters, (query, request) -> answer.apply(query));
    }

    private static Paged<DecisionRow> decisions(QueryParameters query, NetworkView view, long nowMs) {
        NetworkSummary summary = new NetworkSummary(view, nowMs);
        DecisionTable decisions = view.model().decisions();
        return Paged.of(
                decisions.newestFirst(query.text("site"), query.spreadingFactor()),
                decisions.count(query.text("site"), query.spreadingFactor()),
                query,
                decision -> DecisionRow.of(decision, summary));
    }

    private static Paged<DeviceDecisionJson> deviceDecisions(QueryParameters query, NetworkView view) {
        DeviceDecisionTable decisions = view.model().deviceDecisions();
        String site = query.text("site");
        String id = query.text("id");
        return Paged.of(decisions.newestFirst(site, id), decisions.count(site, id), query, DeviceDecisionJson::of);
    }

    private static Paged<WarningJson> warnings(QueryParameters query, DeviceTable devices) {
        return Paged.of(devices.warnings(), devices.warningCount(), query, WarningJson::of);
    }

    private static JsonNode description() {
        try (InputStream yaml = requireNonNull(Api.class.getResourceAsStream("openapi.yaml"))) {
            return new YAMLMapper().readTree(yaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
