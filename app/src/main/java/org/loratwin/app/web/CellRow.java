package org.loratwin.app.web;

import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Text;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.Channel;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.Forecast;

/** A cell in a list. This and the other bodies of the API are described in {@code openapi.yaml}. */
record CellRow(
        String siteId,
        String site,
        int spreadingFactor,
        String state,
        boolean live,
        int devices,
        int silentDevices,
        int redundancy,
        int redundancyInUse,
        boolean pinned,
        double target,
        double threshold,
        @Nullable Rate mlr,
        @Nullable Rate frameLoss,
        long recentFrames,
        long framesNeeded,
        @Nullable Causes causes,
        @Nullable Integer recommended,
        @Nullable Boolean targetMet,
        @Nullable Uptake rollOut) {

    record Causes(double fading, double collisions, double unexplained) {
        static @Nullable Causes of(Channel channel) {
            Double fading = channel.fadingLoss();
            Double collisions = channel.collisionLoss();
            Double unexplained = channel.unexplainedLoss();
            return fading == null || collisions == null || unexplained == null
                    ? null
                    : new Causes(fading, collisions, unexplained);
        }
    }

    static CellRow of(CellStatus cell, Muster muster) {
        Forecast forecast = cell.forecast();
        boolean counted = cell.recentFrames() > 0;
        return new CellRow(
                cell.cell().siteId(),
                cell.site(),
                cell.cell().spreadingFactor(),
                Text.label(cell.health()),
                cell.live(),
                muster.sending(),
                muster.silent(),
                cell.redundancy(),
                cell.census().redundancy(),
                cell.pinned(),
                cell.target(),
                cell.threshold(),
                counted ? cell.mlr() : null,
                counted ? cell.frameLoss() : null,
                cell.recentFrames(),
                cell.framesNeeded(),
                forecast == null ? null : Causes.of(forecast.channel()),
                forecast == null ? null : forecast.recommended(),
                forecast == null ? null : forecast.targetMet(),
                cell.decisionId() == null ? null : Uptake.of(cell, muster));
    }
}
