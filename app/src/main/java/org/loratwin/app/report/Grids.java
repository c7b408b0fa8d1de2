package org.loratwin.app.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.Words;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.ledger.Totals;
import org.loratwin.twin.predict.Channel;
import org.loratwin.twin.predict.DeviceFinding;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.DeviceReplay;
import org.loratwin.twin.replay.Observed;
import org.loratwin.twin.replay.Replay;

/** A replay's tables. */
public final class Grids {
    private Grids() {}

    public static String totals(Replay replay) {
        Totals totals = replay.totals();
        return Words.count(totals.devices(), "device") + ": " + Shown.whole(totals.received()) + " of "
                + Words.count(totals.expected(), "frame") + " received, "
                + Shown.percent(1 - (double) totals.received() / (double) Math.max(1, totals.expected())) + " lost ("
                + Shown.whole(replay.outageFrames()) + " in outages)";
    }

    static Grid cells(List<CellReplay> cells) {
        return Grid.of(
                cells,
                cell -> List.of(
                        cell.title(),
                        String.valueOf(cell.devices().size()),
                        Shown.whole(cell.allTime().gaps().expected()),
                        mlr(cell.allTime()),
                        cell.calibrated() ? String.valueOf(cell.asked().recommended()) : "too little data",
                        cell.calibrated() ? Shown.percent(cell.asked().chosen().mlr()) : "-",
                        cell.calibrated() ? yes(cell.asked().allocation().targetMet()) : "-"),
                "Cell",
                "Devices",
                "Frames",
                "MLR today",
                "Recommended r",
                "Predicted MLR",
                "Meets the target");
    }

    public static Grid outcomes(List<Outcome> outcomes) {
        return Grid.of(outcomes, Grids::outcome, "r", "Legal", "MLR", "90 % interval", "Energy");
    }

    /** Returns the outcomes after a change, beside today's. */
    public static Grid outcomes(List<Outcome> changed, List<Outcome> today) {
        return Grid.of(
                changed,
                outcome -> {
                    List<String> row = new ArrayList<>(outcome(outcome));
                    Outcome before = outcome.r() < today.size() ? today.get(outcome.r()) : null;
                    row.add(before == null ? "-" : Shown.percent(before.mlr()));
                    row.add(before == null ? "-" : Shown.figure(before.energyMj(), " mJ"));
                    return row;
                },
                "r",
                "Legal",
                "MLR",
                "90 % interval",
                "Energy",
                "MLR today",
                "Energy today");
    }

    private static List<String> outcome(Outcome outcome) {
        return List.of(
                String.valueOf(outcome.r()),
                yes(outcome.feasible()),
                Shown.percent(outcome.mlr()),
                Shown.interval(outcome.mlrLow(), outcome.mlrHigh()),
                Shown.figure(outcome.energyMj(), " mJ"));
    }

    public static Grid remedies(List<Remedy> remedies) {
        return Grid.of(
                remedies,
                remedy -> List.of(
                        remedy.change(),
                        String.valueOf(remedy.r()),
                        Shown.percent(remedy.mlr()),
                        yes(remedy.targetMet())),
                "What would help",
                "r",
                "MLR",
                "Meets the target");
    }

    public static Grid culprits(List<DeviceFinding> devices) {
        return Grid.of(
                devices,
                device -> List.of(
                        device.name(),
                        Shown.percent(device.lossShare()),
                        Shown.dbm(device.channel().signalDbm()),
                        needed(device)),
                "Worst devices",
                "Share of the loss",
                "Signal",
                "Needs r");
    }

    public static Grid devices(List<DeviceReplay> devices) {
        return Grid.of(
                devices,
                row -> {
                    DeviceStatus status = row.status();
                    Channel channel = row.allTime().channel();
                    return List.of(
                            status.device().name(),
                            row.spreadingFactor() == 0 ? "-" : String.valueOf(row.spreadingFactor()),
                            String.valueOf(status.redundancy()),
                            Shown.whole(status.counts().received()),
                            Shown.whole(status.counts().expected()),
                            Shown.percent(row.lostShare(0)),
                            Shown.whole(row.outageFrames()),
                            mlr(row.allTime()),
                            mlr(row.recent()),
                            Shown.figure(channel.periodSeconds(), " s"),
                            Shown.dbm(channel.signalDbm()),
                            Shown.figure(channel.nakagamiM(), ""),
                            needed(row.finding()));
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

    public static Grid channel(CellReplay cell) {
        Map<String, Function<Observed, String>> rows = new LinkedHashMap<>();
        rows.put("Frames sent", seen -> Shown.whole(seen.gaps().expected()));
        rows.put(
                "Frame loss",
                seen -> Shown.percent(seen.known() ? seen.frameLoss().value() : null));
        rows.put("- by fading", seen -> Shown.points(seen.channel().fadingLoss()));
        rows.put("- by collisions", seen -> Shown.points(seen.channel().collisionLoss()));
        rows.put("- unexplained", seen -> Shown.points(seen.channel().unexplainedLoss()));
        rows.put("MLR at r = " + cell.allTime().redundancy(), Grids::mlr);
        rows.put(
                "- 90 % interval",
                seen -> Shown.interval(seen.mlr().low(), seen.mlr().high()));
        rows.put("Longest gap", seen -> Words.count(seen.gaps().gaps().size(), "frame"));
        rows.put("Period", seen -> Shown.figure(seen.channel().periodSeconds(), " s"));
        rows.put("Jitter", seen -> Shown.figure(seen.channel().jitterSeconds(), " s"));
        rows.put("Signal", seen -> Shown.dbm(seen.channel().signalDbm()));
        rows.put("Nakagami m", seen -> Shown.figure(seen.channel().nakagamiM(), ""));
        rows.put("Airtime", seen -> Shown.figure(seen.channel().airtimeMs(), " ms"));
        rows.put("Duty cycle", seen -> Shown.percent(seen.channel().dutyCycle()));
        rows.put("Energy per measurement", seen -> Shown.figure(seen.channel().energyMj(), " mJ"));
        return Grid.of(
                List.copyOf(rows.entrySet()),
                row -> List.of(
                        row.getKey(),
                        row.getValue().apply(cell.allTime()),
                        row.getValue().apply(cell.recent())),
                "Channel, outages aside",
                "All time",
                "Recent");
    }

    static Grid match(CellReplay cell) {
        return Grid.of(
                cell.match(),
                match -> List.of(
                        String.valueOf(match.r()),
                        Shown.percent(match.counted()),
                        Shown.percent(match.twin()),
                        Shown.percent(match.ownTraffic()),
                        Shown.percent(match.independent())),
                "r",
                "Counted",
                "Twin",
                "Fading and collisions alone",
                "If losses were independent");
    }

    public static Grid backtest(Backtest backtest) {
        return Grid.of(
                backtest.trials(),
                trial -> List.of(
                        String.valueOf(trial.r()),
                        Shown.percent(trial.counted()),
                        Shown.percent(trial.twin().value()),
                        Shown.interval(trial.twin().low(), trial.twin().high()),
                        yes(trial.held()),
                        Shown.percent(trial.recounted()),
                        Shown.percent(trial.independent())),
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
        String halves = "The first half has " + Words.count(backtest.fittedFrames(), "frame") + " and the second "
                + Shown.whole(backtest.testedFrames()) + ", outages aside. ";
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

    private static String mlr(Observed seen) {
        return Shown.percent(seen.known() ? seen.mlr().value() : null);
    }

    private static String needed(@Nullable DeviceFinding finding) {
        if (finding == null) {
            return "-";
        }
        Integer r = finding.neededRedundancy();
        return r == null ? "none" : r.toString();
    }

    private static String yes(boolean holds) {
        return holds ? "yes" : "no";
    }
}
