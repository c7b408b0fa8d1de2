package org.loratwin.app.web;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Text;
import org.loratwin.app.kafka.View;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.Forecast;
import org.loratwin.twin.site.Timeline;

/** All that is known of one cell. */
record CellDetail(
        CellRow cell,
        int rMax,
        String bindingLimit,
        double periodSeconds,
        @Nullable Rate allTimeMlr,
        long outageFrames,
        List<Long> gaps,
        double stepSeconds,
        List<Step> timeline,
        @Nullable Outlook twin,
        List<DecisionRow> decisions) {
    private static final int MOST_DECISIONS = 32;

    record Step(
            String time, long frames, long lostFrames, long measurements, long lostMeasurements, long outageFrames) {
        static Step of(Timeline.Step step) {
            return new Step(
                    Iso.time(step.startMs()),
                    step.frames(),
                    step.lostFrames(),
                    step.measurements(),
                    step.lostMeasurements(),
                    step.outageFrames());
        }
    }

    record Outlook(String time, List<Outcome> outcomes, String restsOn, List<Remedy> remedies, Radio radio) {
        static Outlook of(Forecast forecast) {
            return new Outlook(
                    Iso.time(forecast.timeMs()),
                    forecast.outcomes(),
                    forecast.restsOn(),
                    forecast.remedies(),
                    Radio.of(forecast.channel()));
        }
    }

    static CellDetail of(CellId id, View view, long nowMs) {
        Survey survey = new Survey(view, nowMs);
        CellStatus cell = Survey.find(survey.cells(), id);
        Forecast forecast = cell.forecast();
        return new CellDetail(
                CellRow.of(cell, survey.muster(cell)),
                cell.plan().rMax(),
                Text.label(cell.plan().bindingLimit()),
                cell.plan().periodSeconds(),
                cell.gaps().expected() == 0 ? null : cell.allTimeMlr(),
                cell.outageFrames(),
                cell.gaps().gaps(),
                cell.timeline().stepMs() / 1000.0,
                cell.timeline().steps().stream().map(Step::of).toList(),
                forecast == null ? null : Outlook.of(forecast),
                DecisionRow.newestFirst(view, id::equals).stream()
                        .limit(MOST_DECISIONS)
                        .map(decision -> DecisionRow.of(decision, survey))
                        .toList());
    }
}
