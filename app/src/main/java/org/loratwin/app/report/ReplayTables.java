package org.loratwin.app.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.DeviceReplay;
import org.loratwin.twin.replay.ObservedLoss;
import org.loratwin.twin.replay.Replay;

/** A replay's tables. */
public final class ReplayTables {
    private ReplayTables() {}

    public static String totals(Replay replay) {
        Totals totals = replay.totals();
        return NumberText.count(totals.devices(), "device") + ": " + FigureText.whole(totals.received()) + " of "
                + NumberText.count(totals.expected(), "frame") + " received, "
                + FigureText.percent(1 - (double) totals.received() / (double) Math.max(1, totals.expected()))
                + " lost ("
                + FigureText.whole(replay.outageFrames()) + " in outages)";
    }

    static TextTable cells(List<CellReplay> cells) {
        return TextTable.of(
                cells,
                cell -> List.of(
                        cell.title(),
                        String.valueOf(cell.devices().size()),
                        FigureText.whole(cell.allTime().gaps().expected()),
                        mlr(cell.allTime()),
                        cell.calibrated() ? String.valueOf(cell.asked().recommended()) : "too little data",
                        cell.calibrated()
                                ? FigureText.percent(cell.asked().chosen().mlr())
                                : "-",
                        cell.calibrated() ? yes(cell.asked().targetMetWithOutages()) : "-"),
                "Cell",
                "Devices",
                "Frames",
                "MLR today",
                "Best shared r",
                "Predicted MLR",
                "Meets the target, with outages");
    }

    /** Returns every r for all cells together, with what outages lose on top. */
    public static TextTable overall(Replay replay) {
        return outcomes(replay, replay.overall(CellReplay::asked), replay.overall(CellReplay::today), true);
    }

    public static TextTable outcomes(Replay replay, CellReplay cell) {
        return outcomes(replay, cell.asked().outcomes(), cell.today().outcomes(), false);
    }

    /** Returns the outcomes, and today's beside them if a change was asked about. */
    private static TextTable outcomes(Replay replay, List<Outcome> asked, List<Outcome> today, boolean overall) {
        boolean outages = overall && replay.outageFrames() > 0;
        List<String> headings = new ArrayList<>(List.of("r", "Legal", "MLR", "90 % interval", "Energy"));
        headings.addAll(outages ? List.of("MLR with outages") : List.of());
        headings.addAll(replay.changed() ? List.of("MLR today", "Energy today") : List.of());
        return TextTable.of(
                asked,
                outcome -> {
                    List<String> row = new ArrayList<>(outcome(outcome));
                    if (outages) {
                        row.add(FigureText.percent(replay.mlrWithOutages(outcome)));
                    }
                    if (replay.changed()) {
                        Outcome before = outcome.r() < today.size() ? today.get(outcome.r()) : null;
                        row.add(before == null ? "-" : FigureText.percent(before.mlr()));
                        row.add(before == null ? "-" : FigureText.figure(before.energyMj(), " mJ"));
                    }
                    return row;
                },
                headings.toArray(String[]::new));
    }

    private static List<String> outcome(Outcome outcome) {
        return List.of(
                String.valueOf(outcome.r()),
                yes(outcome.feasible()),
                FigureText.percent(outcome.mlr()),
                FigureText.interval(outcome.mlrLow(), outcome.mlrHigh()),
                FigureText.figure(outcome.energyMj(), " mJ"));
    }

    public static TextTable remedies(List<Remedy> remedies) {
        return TextTable.of(
                remedies,
                remedy -> List.of(
                        remedy.change(),
                        String.valueOf(remedy.r()),
                        FigureText.percent(remedy.mlr()),
                        yes(remedy.targetMet())),
                "What would help",
                "r",
                "MLR",
                "Meets the target, outages aside");
    }

    public static TextTable culprits(List<DevicePrediction> devices) {
        return TextTable.of(
                devices,
                device -> List.of(
                        device.name(),
                        FigureText.percent(device.lossShare()),
                        FigureText.dbm(device.channel().signalDbm())),
                "Worst devices",
                "Share of the loss",
                "Signal");
    }

    /** Returns the few figures of each device that fit a screen. */
    public static TextTable worstDevices(List<DeviceReplay> devices) {
        return TextTable.of(
                devices,
                row -> List.of(
                        row.status().device().name(),
                        row.spreadingFactor() == 0 ? "-" : String.valueOf(row.spreadingFactor()),
                        FigureText.whole(row.status().counts().expected()),
                        FigureText.percent(row.lostShare(0)),
                        FigureText.whole(row.outageFrames()),
                        FigureText.dbm(row.allTime().channel().signalDbm()),
                        String.valueOf(row.status().redundancy()),
                        needed(row)),
                "Device",
                "SF",
                "Frames",
                "Lost",
                "In outages",
                "Signal",
                "r",
                "Needs r");
    }

    public static TextTable devices(List<DeviceReplay> devices) {
        return TextTable.of(
                devices,
                row -> {
                    DeviceStatus status = row.status();
                    ChannelEstimate channel = row.allTime().channel();
                    return List.of(
                            status.device().name(),
                            row.spreadingFactor() == 0 ? "-" : String.valueOf(row.spreadingFactor()),
                            String.valueOf(status.redundancy()),
                            FigureText.whole(status.counts().received()),
                            FigureText.whole(status.counts().expected()),
                            FigureText.percent(row.lostShare(0)),
                            FigureText.whole(row.outageFrames()),
                            mlr(row.allTime()),
                            mlr(row.recent()),
                            FigureText.figure(channel.periodSeconds(), " s"),
                            FigureText.dbm(channel.signalDbm()),
                            FigureText.figure(channel.nakagamiM(), ""),
                            needed(row));
                },
                "Device",
                "SF",
                "r",
                "Received",
                "Expected",
                "Lost",
                "In outages",
                "MLR",
                "Recent MLR",
                "Period",
                "Signal",
                "m",
                "Needs r");
    }

    public static TextTable channel(CellReplay cell) {
        Map<String, Function<ObservedLoss, String>> rows = new LinkedHashMap<>();
        rows.put("Frames sent", seen -> FigureText.whole(seen.gaps().expected()));
        rows.put(
                "Frame loss",
                seen -> FigureText.percent(seen.known() ? seen.frameLoss().value() : null));
        rows.put("- by fading", seen -> FigureText.points(seen.channel().fadingLoss()));
        rows.put("- by collisions", seen -> FigureText.points(seen.channel().collisionLoss()));
        rows.put("- unexplained", seen -> FigureText.points(seen.channel().unexplainedLoss()));
        rows.put("MLR at r = " + cell.allTime().redundancy(), ReplayTables::mlr);
        rows.put(
                "- 90 % interval",
                seen -> FigureText.interval(seen.mlr().low(), seen.mlr().high()));
        rows.put("Longest gap", seen -> NumberText.count(seen.gaps().gaps().size(), "frame"));
        rows.put("Period", seen -> FigureText.figure(seen.channel().periodSeconds(), " s"));
        rows.put("Jitter", seen -> FigureText.figure(seen.channel().jitterSeconds(), " s"));
        rows.put("Signal", seen -> FigureText.dbm(seen.channel().signalDbm()));
        rows.put("Nakagami m", seen -> FigureText.figure(seen.channel().nakagamiM(), ""));
        rows.put("Airtime", seen -> FigureText.figure(seen.channel().airtimeMs(), " ms"));
        rows.put("Duty cycle", seen -> FigureText.percent(seen.channel().dutyCycle()));
        rows.put(
                "Energy per measurement",
                seen -> FigureText.figure(seen.channel().energyMj(), " mJ"));
        return TextTable.of(
                List.copyOf(rows.entrySet()),
                row -> List.of(
                        row.getKey(),
                        row.getValue().apply(cell.allTime()),
                        row.getValue().apply(cell.recent())),
                "Channel, outages aside",
                "All time",
                "Recent");
    }

    static TextTable match(CellReplay cell) {
        return TextTable.of(
                cell.match(),
                match -> List.of(
                        String.valueOf(match.r()),
                        FigureText.percent(match.counted()),
                        FigureText.percent(match.twin()),
                        FigureText.percent(match.ownTraffic()),
                        FigureText.percent(match.independent())),
                "r",
                "Counted",
                "Twin",
                "Fading and collisions alone",
                "If losses were independent");
    }

    public static TextTable backtest(Backtest backtest) {
        return TextTable.of(
                backtest.trials(),
                trial -> List.of(
                        String.valueOf(trial.r()),
                        FigureText.percent(trial.counted()),
                        FigureText.percent(trial.twin().value()),
                        FigureText.interval(trial.twin().low(), trial.twin().high()),
                        yes(trial.held()),
                        FigureText.percent(trial.recounted()),
                        FigureText.percent(trial.independent())),
                "r",
                "Second half",
                "Twin",
                "90 % interval",
                "Held",
                "Re-counted",
                "ρ^(r+1)");
    }

    /** Returns what a backtest's table comes to. */
    public static String verdict(Backtest backtest) {
        List<Backtest.Trial> trials = backtest.trials();
        String halves = "The first half has " + NumberText.count(backtest.fittedFrames(), "frame") + " and the second "
                + FigureText.whole(backtest.testedFrames()) + ", outages aside. ";
        if (!backtest.calibrated()) {
            return halves + "That is too little to calibrate the twin on, so the comparison says nothing about it.";
        }
        return halves
                + String.format(
                        Locale.ROOT,
                        "The twin is typically off by a factor of %.2f, re-counting by %.2f, and ρ^(r+1) by %,.2f.",
                        Backtest.typicalError(trials, trial -> trial.twin().value()),
                        Backtest.typicalError(trials, Backtest.Trial::recounted),
                        Backtest.typicalError(trials, Backtest.Trial::independent));
    }

    private static String mlr(ObservedLoss seen) {
        return FigureText.percent(seen.known() ? seen.mlr().value() : null);
    }

    private static String needed(DeviceReplay row) {
        DevicePrediction finding = row.finding();
        if (finding == null) {
            return "-";
        }
        Integer r = finding.neededRedundancy();
        return r == null ? "none" : r + (r > row.rMax() ? " (over the limit of " + row.rMax() + ")" : "");
    }

    private static String yes(boolean holds) {
        return holds ? "yes" : "no";
    }
}
