package org.loratwin.app.api;

import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.output.OutcomeJson;
import org.loratwin.app.output.RemedyJson;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.NetworkSummary;
import org.loratwin.connectors.event.RadioFields;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.calibration.SharedAir;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/** Asks a cell's twin about a change, and acts on nothing. */
final class WhatIfHandler {
    static final List<String> PARAMETERS = List.of(
            "site", "sf", "jitter", "sensors", "period", "channels", "downlinks", "withoutGateway", "withoutChannel");

    /** Fixed, so that the same question about the same snapshot gets the same answer. */
    private static final long SEED = 1;

    private static final int MOST_SENSORS = 20_000;
    private static final int MOST_CHANNELS = 96;

    // Each other cell's snapshot is fetched from Kafka and held on the heap while its links are fitted.
    private static final int MOST_OTHER_CELLS = 4;
    private static final int MOST_DEVICES_OF_OTHER_CELL = 1000;

    private final NetworkView view;
    private final WhatIfLimiter limiter = new WhatIfLimiter(System::nanoTime);
    private volatile @Nullable Calibrated latest;

    record Answer(
            String change,
            double target,
            int rMax,
            String bindingLimit,
            int recommended,
            boolean targetMet,
            boolean calibrated,
            List<OutcomeJson> outcomes,
            List<OutcomeJson> unchanged,
            List<RemedyJson> remedies) {}

    /** People ask several things of one cell, so its calibration is kept until the snapshot changes. */
    private record Calibrated(CellSnapshot snapshot, Calibration twin, WhatIf unchanged) {}

    WhatIfHandler(NetworkView view) {
        this.view = view;
    }

    Answer answer(QueryParameters query, Context request) {
        String gateway = query.text("withoutGateway");
        String channel = query.text("withoutChannel");
        DeploymentChange change = new DeploymentChange(
                query.seconds("jitter"),
                query.integer("sensors", 1, MOST_SENSORS),
                query.integer("channels", 1, MOST_CHANNELS),
                query.seconds("period"),
                null,
                null,
                query.number("downlinks", "a number an hour"),
                gateway == null ? null : RadioFields.gatewayId(gateway),
                channel == null ? null : DeploymentChange.frequencyHz("withoutChannel", channel));
        CellStatus cell = NetworkSummary.find(view, query.cell());
        double period =
                Objects.requireNonNullElse(change.periodSeconds(), cell.plan().periodSeconds());
        Double jitter = change.jitterSeconds();
        if (jitter != null && jitter > Math.ceil(period)) {
            throw new BadInputException(
                    "jitter must not be longer than the period of " + NumberText.significant(period) + " s");
        }
        return limiter.pass(
                () -> simulate(cell, change), seconds -> request.header("Retry-After", Long.toString(seconds)));
    }

    private Answer simulate(CellStatus cell, DeploymentChange change) {
        Calibrated known = calibrate(cell);
        SharedAir.requireKnown(change, List.of(known.snapshot()));
        WhatIf changed = change.equals(DeploymentChange.NONE)
                ? known.unchanged()
                : known.twin().whatIf(change);
        Allocation best = changed.allocate(cell.target());
        return new Answer(
                change.describe(),
                cell.target(),
                best.rMax(),
                TerminalText.label(best.bindingLimit()),
                best.rTilde(),
                best.targetMet(),
                known.twin().calibrated(),
                OutcomeJson.of(changed.outcomes()),
                OutcomeJson.of(known.unchanged().outcomes()),
                RemedyJson.of(changed.remedies()));
    }

    /** Returns what the twin last saw of the busiest other cells on that spreading factor. */
    private List<CellSnapshot> otherApplications(CellStatus own) {
        return view.cells().stream()
                .filter(other -> !other.cell().equals(own.cell())
                        && other.cell().spreadingFactor() == own.cell().spreadingFactor()
                        && other.population().devices() > 0
                        && other.population().devices() <= MOST_DEVICES_OF_OTHER_CELL)
                .sorted(Comparator.comparingInt(other -> -other.population().devices()))
                .limit(MOST_OTHER_CELLS)
                .flatMap(other -> Stream.ofNullable(view.snapshot(other.cell())))
                .toList();
    }

    private Calibrated calibrate(CellStatus cell) {
        CellSnapshot snapshot = view.snapshot(cell.cell());
        if (snapshot == null) {
            throw new ConflictResponse(
                    "the twin has not seen this cell yet; it first looks after about 16 frames of each device");
        }
        Calibrated known = latest;
        if (known == null || !known.snapshot().equals(snapshot)) {
            // The pipeline predicts with this twin for recordings too, and the answer is shown beside its forecast.
            Calibration twin = Twin.recentOnly().calibrate(snapshot, otherApplications(cell), SEED);
            known = new Calibrated(snapshot, twin, twin.whatIf(DeploymentChange.NONE));
            latest = known;
        }
        return known;
    }
}
