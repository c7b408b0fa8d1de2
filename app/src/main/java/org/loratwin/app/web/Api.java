package org.loratwin.app.web;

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
import org.loratwin.app.kafka.View;

/** The JSON API: every route under {@code /api}, with the parameters that it takes. */
final class Api {
    private static final List<String> NONE = List.of();
    private static final List<String> ID = List.of("id");
    private static final List<String> CELL = List.of("site", "sf");

    /** Makes a route's body. */
    interface Answer {
        Object to(Query query, Context request);
    }

    /** A route and its query parameters. */
    record Operation(HandlerType method, String path, Access access, List<String> parameters, Answer answer) {
        Route route() {
            return new Route(
                    method, path, access, request -> request.json(answer.to(new Query(request, parameters), request)));
        }
    }

    private Api() {}

    static List<Operation> operations(View view, Service service) {
        Pins pins = new Pins(view);
        return List.of(
                read("/api/summary", NONE, query -> view.totals()),
                read("/api/status", NONE, query -> Status.of(view, service)),
                read("/api/overview", NONE, query -> Overview.of(view, service.nowMs())),
                read("/api/cell", CELL, query -> CellDetail.of(query.cell(), view, service.nowMs())),
                read("/api/devices", DeviceSearch.PARAMETERS, query -> DeviceSearch.run(query, view, service.nowMs())),
                read("/api/device", ID, query -> DeviceDetail.of(query.required("id"), view, service.nowMs())),
                read(
                        "/api/decisions",
                        List.of("site", "sf", "page", "size"),
                        query -> decisions(query, view, service.nowMs())),
                read("/api/decision", ID, query -> DecisionRow.find(query.required("id"), view, service.nowMs())),
                read("/api/rejects", NONE, query -> Rejects.of(view)),
                new Operation(
                        HandlerType.GET, "/api/what-if", Access.READ, WhatIfs.PARAMETERS, new WhatIfs(view)::answer),
                new Operation(HandlerType.PUT, "/api/pin", Access.CHANGE, CELL, pins::pin),
                new Operation(HandlerType.DELETE, "/api/pin", Access.CHANGE, CELL, pins::release),
                new Operation(
                        HandlerType.GET, "/api/openapi.json", Access.OPEN, NONE, (query, request) -> description()));
    }

    private static Operation read(String path, List<String> parameters, Function<Query, Object> answer) {
        return new Operation(HandlerType.GET, path, Access.READ, parameters, (query, request) -> answer.apply(query));
    }

    private static Paged<DecisionRow> decisions(Query query, View view, long nowMs) {
        Survey survey = new Survey(view, nowMs);
        return Paged.of(
                DecisionRow.newestFirst(view, query.cells()), query, decision -> DecisionRow.of(decision, survey));
    }

    private static JsonNode description() {
        try (InputStream yaml = requireNonNull(Api.class.getResourceAsStream("openapi.yaml"))) {
            return new YAMLMapper().readTree(yaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
