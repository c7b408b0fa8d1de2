package org.loratwin.app.response;

import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.output.RateJson;
import org.loratwin.app.readmodel.CellDeviceCounts;
import org.loratwin.twin.history.FrameTimeline;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.site.CellPrediction;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.LossTimeline;

/** A cell in a list. This and the other bodies of the API are described in {@code openapi.yaml}. */
record CellRow(
        String siteId,
        String site,
        int spreadingFactor,
        String state,
        @Nullable Boolean withinTarget,
        double outageShare,
        boolean live,
        int devices,
        int silentDevices,
        int redundancy,
        int redundancyInUse,
        boolean pinned,
        String scope,
        double target,
        double threshold,
        @Nullable RateJson mlr,
        @Nullable RateJson frameLoss,
        long recentFrames,
        long framesNeeded,
        @Nullable Causes causes,
        @Nullable Integer recommended,
        @Nullable Boolean targetMet,
        @Nullable RollOutProgress rollOut) {

    record Causes(double fading, double collisions, double unexplained) {
        static @Nullable Causes of(ChannelEstimate channel) {
            Double fading = channel.fadingLoss();
            Double collisions = channel.collisionLoss();
            Double unexplained = channel.unexplainedLoss();
            return fading == null || collisions == null || unexplained == null
                    ? null
                    : new Causes(fading, collisions, unexplained);
        }
    }

    static CellRow of(CellStatus cell, CellDeviceCounts deviceCounts) {
        CellPrediction forecast = cell.forecast();
        boolean counted = cell.recentFrames() > 0;
        boolean judged = counted && cell.health() != CellStatus.Health.TOO_LITTLE_DATA;
        double outageShare = outageShare(cell);
        return new CellRow(
                cell.cell().siteId(),
                cell.site(),
                cell.cell().spreadingFactor(),
                TerminalText.label(cell.health()),
                judged ? outageShare + cell.mlr().value() <= cell.target() && deviceCounts.silent() == 0 : null,
                outageShare,
                cell.realTime(),
                deviceCounts.sending(),
                deviceCounts.silent(),
                cell.redundancy(),
                cell.population().redundancy(),
                cell.pinned(),
                TerminalText.label(cell.scope()),
                cell.target(),
                cell.threshold(),
                counted ? RateJson.of(cell.mlr()) : null,
                counted ? RateJson.of(cell.frameLoss()) : null,
                cell.recentFrames(),
                cell.framesNeeded(),
                forecast == null ? null : Causes.of(forecast.channel()),
                forecast == null ? null : forecast.recommended(),
                forecast == null ? null : forecast.targetMet(),
                cell.decisionId() == null ? null : RollOutProgress.of(cell, deviceCounts));
    }

    /** Returns the share of the cell's frames that outages lost in its latest week. */
    private static double outageShare(CellStatus cell) {
        long outageFrames = 0;
        long frames = 0;
        for (LossTimeline.Step step : cell.timeline().steps()) {
            if (step.startMs() + cell.timeline().stepMs() > cell.timeMs() - FrameTimeline.WINDOW_MS) {
                outageFrames += step.outageFrames();
                frames += step.frames() + step.outageFrames();
            }
        }
        return (double) outageFrames / (double) Math.max(1, frames);
    }
}
