package org.loratwin.app.api;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.DeviceDetail;
import org.loratwin.app.response.NetworkSummary;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.devicecontrol.DeviceLimits;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.site.CellStatus;

/** Passes an operator's pins on to the controller. */
final class PinHandler {
    private static final String FIELD = "redundancy";
    private static final ObjectReader BODY = Json.MAPPER
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION);

    private final NetworkView view;

    record Wish(@Nullable Integer redundancy) {}

    PinHandler(NetworkView view) {
        this.view = view;
    }

    Wish pin(QueryParameters query, Context request) {
        int redundancy = redundancy(request.bodyAsBytes());
        CellStatus cell = NetworkSummary.find(view, query.cell());
        FramePlan plan = cell.plan();
        requireFit(redundancy, plan.rMax(), plan.bindingLimit().phrase());
        return await(view.pin(new Pin(cell.cell(), redundancy)), redundancy, request);
    }

    Wish release(QueryParameters query, Context request) {
        return await(view.pin(new Pin(NetworkSummary.find(view, query.cell()).cell(), null)), null, request);
    }

    Wish pinDevice(QueryParameters query, Context request) {
        int redundancy = redundancy(request.bodyAsBytes());
        DeviceStatus device = DeviceDetail.find(query.required("id"), view);
        DeviceLimits limits =
                DeviceLimits.inCell(NetworkSummary.find(view, device.cell()).plan(), device.periodMs());
        requireFit(redundancy, limits.mostToKeep(), limits.phrase());
        return send(device, redundancy, request);
    }

    Wish releaseDevice(QueryParameters query, Context request) {
        return send(DeviceDetail.find(query.required("id"), view), null, request);
    }

    private Wish send(DeviceStatus device, @Nullable Integer redundancy, Context request) {
        return await(
                view.pin(new DevicePin(device.device().siteId(), device.device().id(), redundancy)),
                redundancy,
                request);
    }

    private static void requireFit(int redundancy, int rMax, String limit) {
        if (redundancy > rMax) {
            throw new BadInputException(
                    "r = " + redundancy + " does not fit: " + limit + " allows at most r = " + rMax);
        }
    }

    private static int redundancy(byte[] body) {
        JsonNode wish;
        try {
            wish = BODY.readTree(body);
        } catch (IOException e) {
            throw new BadInputException("the body is not JSON; send {\"redundancy\": 3}", e);
        }
        if (!wish.has(FIELD) || wish.size() > 1) {
            throw new BadInputException("the body must hold redundancy and nothing else, as in {\"redundancy\": 3}");
        }
        JsonNode value = wish.path(FIELD);
        if (!value.isInt() || value.intValue() < 0) {
            throw new BadInputException("redundancy must be a whole number from 0");
        }
        return value.intValue();
    }

    private static Wish await(CompletableFuture<Void> sent, @Nullable Integer redundancy, Context request) {
        ChangeRequests.accept(sent, request);
        return new Wish(redundancy);
    }
}
