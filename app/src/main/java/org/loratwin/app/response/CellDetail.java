package org.loratwin.app.response;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.output.OutcomeJson;
import org.loratwin.app.output.RateJson;
import org.loratwin.app.output.RemedyJson;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.site.CellPrediction;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.LossTimeline;

/** All that is known of one cell. */
public record CellDetail(
        CellRow cell,
        int rMax,
        String bindingLimit,
        double periodSeconds,
        @Nullable RateJson allTimeMlr,
        long outageFrames,
        List<Long> gaps,
        double stepSeconds,
        List<Step> timeline,
        @Nullable Outlook twin,
        List<DecisionRow> decisions) {
    private static final int MOST_DECISIONS = 32;

    record Step(
            String time, long frames, long lostFrames, long measurements, long lostMeasurements, long outageFrames) {
        static Step of(LossTimeline.Step step) {
            return new Step(
                    IsoTimes.time(step.startMs()),
                    step.frames(),
                    step.lostFrames(),
                    step.measurements(),
                    step.lostMeasurements(),
                    step.outageFrames());
        }
    }

    record Outlook(
            String time, List<OutcomeJson> outcomes, String restsOn, List<RemedyJson> remedies, LinkEstimate radio) {
        static Outlook of(CellPrediction forecast) {
            return new Outlook(
                    IsoTimes.time(forecast.timeMs()),
                    OutcomeJson.of(forecast.outcomes()),
                    forecast.restsOn(),
                    RemedyJson.of(forecast.remedies()),
                    LinkEstimate.of(forecast.channel()));
        }
    }

    public static CellDetail of(CellId id, NetworkView view, long nowMs) {
        NetworkSummary summary = new NetworkSummary(view, nowMs);
        CellStatus cell = NetworkSummary.find(view, id);
        CellPrediction forecast = cell.forecast();
        return new CellDetail(
                CellRow.of(cell, summary.deviceCounts(cell)),
                cell.plan().rMax(),
                TerminalText.label(cell.plan().bindingLimit()),
                cell.plan().periodSeconds(),
                cell.gaps().expected() == 0 ? null : RateJson.of(cell.allTimeMlr()),
                cell.outageFrames(),
                cell.gaps().gaps(),
                cell.timeline().stepMs() / 1000.0,
                cell.timeline().steps().stream().map(Step::of).toList(),
                forecast == null ? null : Outlook.of(forecast),
                view.model()
                        .decisions()
                        .newestFirst(id.siteId(), id.spreadingFactor())
                        .limit(MOST_DECISIONS)
                        .map(decision -> DecisionRow.of(decision, summary))
                        .toList());
    }
}
