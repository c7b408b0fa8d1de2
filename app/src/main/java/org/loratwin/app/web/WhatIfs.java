package org.loratwin.app.web;

import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Text;
import org.loratwin.app.kafka.View;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.Words;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.calibration.Calibration;
import org.loratwin.twin.calibration.Change;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.calibration.WhatIf;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.site.CellStatus;

/** Asks a cell's twin about a change, and acts on nothing. */
final class WhatIfs {
    static final List<String> PARAMETERS = List.of("site", "sf", "jitter", "sensors", "period", "channels");

    /** Fixed, so that the same question about the same snapshot gets the same answer. */
    private static final long SEED = 1;

    private static final int MOST_SENSORS = 20_000;
    private static final int MOST_CHANNELS = 96;

    private final View view;
    private final Turnstile turnstile = new Turnstile(System::nanoTime);
    private volatile @Nullable Calibrated latest;

    record Answer(
            String change,
            double target,
            int rMax,
            String bindingLimit,
            int recommended,
            boolean targetMet,
            boolean calibrated,
            List<Outcome> outcomes,
            List<Outcome> unchanged,
            List<Remedy> remedies) {}

    /** People ask several things of one cell, so its calibration is kept until the snapshot changes. */
    private record Calibrated(CellSnapshot snapshot, Calibration twin, WhatIf unchanged) {}

    WhatIfs(View view) {
        this.view = view;
    }

    Answer answer(Query query, Context request) {
        Change change = new Change(
                query.seconds("jitter"),
                query.integer("sensors", 1, MOST_SENSORS),
                query.integer("channels", 1, MOST_CHANNELS),
                query.seconds("period"),
                null,
                null);
        CellStatus cell = Survey.find(view.cells(), query.cell());
        double period =
                Objects.requireNonNullElse(change.periodSeconds(), cell.plan().periodSeconds());
        Double jitter = change.jitterSeconds();
        if (jitter != null && jitter > Math.ceil(period)) {
            throw new BadInputException(
                    "jitter must not be longer than the period of " + Words.significant(period) + " s");
        }
        return turnstile.pass(
                () -> simulate(cell, change), seconds -> request.header("Retry-After", Long.toString(seconds)));
    }

    private Answer simulate(CellStatus cell, Change change) {
        Calibrated known = calibrate(cell);
        WhatIf changed =
                change.equals(Change.NONE) ? known.unchanged() : known.twin().whatIf(change);
        Allocation best = changed.allocate(cell.target());
        return new Answer(
                change.describe(),
                cell.target(),
                best.rMax(),
                Text.label(best.bindingLimit()),
                best.rTilde(),
                best.targetMet(),
                known.twin().calibrated(),
                changed.outcomes(),
                known.unchanged().outcomes(),
                changed.remedies());
    }

    private Calibrated calibrate(CellStatus cell) {
        CellSnapshot snapshot = view.snapshot(cell.cell());
        if (snapshot == null) {
            throw new ConflictResponse(
                    "the twin has not seen this cell yet; it first looks after about 16 frames of each device");
        }
        Calibrated known = latest;
        if (known == null || !known.snapshot().equals(snapshot)) {
            Calibration twin = (cell.live() ? Twin.live() : Twin.forRecordings()).calibrate(snapshot, SEED);
            known = new Calibrated(snapshot, twin, twin.whatIf(Change.NONE));
            latest = known;
        }
        return known;
    }
}
