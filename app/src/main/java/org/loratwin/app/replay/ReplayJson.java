package org.loratwin.app.replay;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.output.CauseJson;
import org.loratwin.app.output.ChannelJson;
import org.loratwin.app.output.CountsJson;
import org.loratwin.app.output.ForecastJson;
import org.loratwin.app.output.GatewayJson;
import org.loratwin.app.output.HeadlineJson;
import org.loratwin.app.output.OutcomeJson;
import org.loratwin.app.output.RemedyJson;
import org.loratwin.app.output.TotalsJson;
import org.loratwin.app.output.WarningJson;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.replay.Advice;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.DeviceReplay;
import org.loratwin.twin.replay.ObservedLoss;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.warning.Warning;

/** The document that {@code replay --json} prints. Its names are public; docs/twin.md explains them. */
record ReplayJson(
        @JsonUnwrapped TotalsJson totals,
        List<Long> lostMeasurementsCoded,
        long lostMeasurementsRepaired,
        RepairSummary repair,
        long outageFrames,
        long misfits,
        List<WarningJson> warnings,
        double target,
        @JsonInclude(Include.NON_NULL) @Nullable String change,
        HeadlineJson headline,
        List<CauseJson> causes,
        List<String> unknowable,
        List<GatewayJson> gateways,
        List<OverallJson> whatIf,
        @JsonInclude(Include.NON_NULL) @Nullable List<OverallJson> today,
        List<CellJson> cells,
        @JsonInclude(Include.NON_NULL) @Nullable BacktestJson backtest,
        List<DeviceJson> perDevice) {

    static ReplayJson of(
            Replay replay,
            @Nullable Backtest backtest,
            double target,
            long misfits,
            List<Warning> warnings,
            RepairSummary repair) {
        boolean changed = replay.changed();
        return new ReplayJson(
                TotalsJson.of(replay.totals()),
                replay.codedLosses().total(),
                repair.beyondLog(),
                repair,
                replay.outageFrames(),
                misfits,
                WarningJson.of(warnings),
                target,
                changed ? replay.change().describe() : null,
                HeadlineJson.of(replay.headline(target)),
                CauseJson.of(replay.diagnosis()),
                replay.diagnosis().unknowable(),
                GatewayJson.of(replay.diagnosis()),
                OverallJson.of(replay, CellReplay::asked),
                changed ? OverallJson.of(replay, CellReplay::today) : null,
                replay.cells().stream().map(cell -> CellJson.of(cell, changed)).toList(),
                backtest == null ? null : BacktestJson.of(backtest),
                replay.devices().stream().map(DeviceJson::of).toList());
    }

    record OverallJson(@JsonUnwrapped OutcomeJson outcome, double mlrWithOutages) {
        static List<OverallJson> of(Replay replay, Function<CellReplay, Advice> advice) {
            return replay.overall(advice).stream()
                    .map(at -> new OverallJson(OutcomeJson.of(List.of(at)).get(0), replay.mlrWithOutages(at)))
                    .toList();
        }
    }

    record CellJson(
            String site,
            String siteId,
            int spreadingFactor,
            int devices,
            int redundancy,
            long outageFrames,
            boolean calibrated,
            String restsOn,
            @JsonUnwrapped AdviceJson asked,
            @JsonInclude(Include.NON_NULL) @Nullable AdviceJson today,
            List<Culprit> worstDevices,
            ObservedJson allTime,
            ObservedJson recent) {
        static CellJson of(CellReplay cell, boolean changed) {
            CellStatus status = cell.status();
            return new CellJson(
                    status.site(),
                    status.cell().siteId(),
                    status.cell().spreadingFactor(),
                    cell.devices().size(),
                    cell.allTime().redundancy(),
                    status.outageFrames(),
                    cell.calibrated(),
                    cell.restsOn(),
                    AdviceJson.of(cell.asked(), cell.calibrated()),
                    changed ? AdviceJson.of(cell.today(), cell.calibrated()) : null,
                    cell.worstDevices().stream()
                            .map(device -> new Culprit(
                                    device.id(), device.name(), device.lossShare(), device.neededRedundancy()))
                            .toList(),
                    ObservedJson.of(cell.allTime()),
                    ObservedJson.of(cell.recent()));
        }
    }

    record Culprit(
            String id,
            String name,
            double lossShare,
            @Nullable Integer neededRedundancy) {}

    record AdviceJson(
            int recommended,
            int rStar,
            int rMax,
            @Nullable Boolean targetMet,
            @Nullable Boolean targetMetWithOutages,
            String reason,
            List<OutcomeJson> whatIf,
            List<RemedyJson> remedies) {
        static AdviceJson of(Advice advice, boolean calibrated) {
            Allocation allocation = advice.allocation();
            return new AdviceJson(
                    advice.recommended(),
                    allocation.rStar(),
                    allocation.rMax(),
                    calibrated ? allocation.targetMet() : null,
                    calibrated ? advice.targetMetWithOutages() : null,
                    advice.reason(),
                    OutcomeJson.of(advice.outcomes()),
                    RemedyJson.of(advice.remedies()));
        }
    }

    record ObservedJson(
            long frames,
            @Nullable Double frameLoss,
            @Nullable Double mlr,
            double mlrLow,
            double mlrHigh,
            @Nullable Double mlrIndependent,
            List<Long> gaps,
            @JsonUnwrapped ChannelJson channel) {
        static ObservedJson of(ObservedLoss seen) {
            boolean known = seen.known();
            return new ObservedJson(
                    seen.gaps().expected(),
                    known ? seen.frameLoss().value() : null,
                    known ? seen.mlr().value() : null,
                    seen.mlr().low(),
                    seen.mlr().high(),
                    known ? seen.mlrIndependent() : null,
                    seen.gaps().gaps(),
                    ChannelJson.of(seen.channel()));
        }
    }

    record DeviceJson(
            String id,
            String name,
            String site,
            int spreadingFactor,
            int redundancy,
            @JsonUnwrapped CountsJson counts,
            List<Long> lostMeasurementsCoded,
            @Nullable Long outageFrames,
            @Nullable Double lossShare,
            @Nullable Integer neededRedundancy,
            ObservedJson allTime,
            ObservedJson recent,
            List<ForecastJson> forecast) {
        static DeviceJson of(DeviceReplay row) {
            Device device = row.status().device();
            DevicePrediction finding = row.finding();
            return new DeviceJson(
                    device.id(),
                    device.name(),
                    device.siteName(),
                    row.spreadingFactor(),
                    row.status().redundancy(),
                    CountsJson.of(row.status().counts()),
                    row.lostMeasurementsCoded(),
                    row.outageFrames(),
                    finding == null ? null : finding.lossShare(),
                    finding == null ? null : finding.neededRedundancy(),
                    ObservedJson.of(row.allTime()),
                    ObservedJson.of(row.recent()),
                    ForecastJson.of(row.status()));
        }
    }

    record BacktestJson(long fittedFrames, long testedFrames, boolean calibrated, List<TrialJson> trials) {
        static BacktestJson of(Backtest backtest) {
            return new BacktestJson(
                    backtest.fittedFrames(),
                    backtest.testedFrames(),
                    backtest.calibrated(),
                    backtest.trials().stream().map(TrialJson::of).toList());
        }
    }

    record TrialJson(
            int r,
            double counted,
            double mlr,
            double mlrLow,
            double mlrHigh,
            boolean held,
            double mlrRecounted,
            double mlrIndependent) {
        static TrialJson of(Backtest.Trial trial) {
            Rate twin = trial.twin();
            return new TrialJson(
                    trial.r(),
                    trial.counted(),
                    twin.value(),
                    twin.low(),
                    twin.high(),
                    trial.held(),
                    trial.recounted(),
                    trial.independent());
        }
    }
}
