package org.loratwin.app.api;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.javalin.http.Context;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.NetworkSummary;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.Pin;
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
        if (redundancy > plan.rMax()) {
            throw new BadInputException("r = " + redundancy + " does not fit: "
                    + plan.bindingLimit().phrase() + " allows at most r = " + plan.rMax());
        }
        return send(new Pin(cell.cell(), redundancy), request);
    }

    Wish release(QueryParameters query, Context request) {
        return send(new Pin(NetworkSummary.find(view, query.cell()).cell(), null), request);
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

    private Wish send(Pin pin, Context request) {
        ChangeRequests.accept(view.pin(pin), request);
        return new Wish(pin.redundancy());
    }
}
