package org.loratwin.app.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.report.DiagnosisText;
import org.loratwin.app.report.FigureText;
import org.loratwin.app.report.ReplayTables;
import org.loratwin.app.report.TerminalLines;
import org.loratwin.app.report.TextTable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.replay.Advice;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.DeviceReplay;
import org.loratwin.twin.replay.Replay;

/** A replay on a terminal: one screen with the worst first, or everything. */
final class ReplayText {
    /** A screen has 60, and warnings follow. */
    private static final int MOST_LINES = 57;

    private static final int MOST_ROWS = 10;

    private final Replay replay;
    private final double target;
    private final @Nullable Backtest backtest;
    private final long misfits;
    private final RepairSummary repair;
    private final List<String> lines = new ArrayList<>();

    ReplayText(Replay replay, double target, @Nullable Backtest backtest, long misfits, RepairSummary repair) {
        this.repair = repair;
        this.replay = replay;
        this.target = target;
        this.backtest = backtest;
        this.misfits = misfits;
    }

    /** Returns as much of the worst as fits a screen. */
    List<String> screen() {
        for (int rows = MOST_ROWS; rows == MOST_ROWS || (rows > 0 && lines.size() > MOST_LINES); rows--) {
            lines.clear();
            lead();
            causes(false, (rows + 1) / 2);
            table(DiagnosisText.gateways(replay.diagnosis(), (rows + 1) / 2));
            List<DeviceReplay> worst = replay.devices().stream().limit(rows).toList();
            heading(
                    worst.size() == replay.devices().size()
                            ? "Devices, worst first"
                            : "The worst " + worst.size() + " of "
                                    + NumberText.count(replay.devices().size(), "device"));
            lines.addAll(TerminalLines.table(ReplayTables.worstDevices(worst)));
            everyRedundancy();
            worstCell();
            backtest();
            lines.add("");
            lines.add("--all prints every cause, gateway, device and cell; --report writes a page with charts.");
        }
        return List.copyOf(lines);
    }

    List<String> everything() {
        lines.clear();
        lead();
        causes(true, Integer.MAX_VALUE);
        table(DiagnosisText.gateways(replay.diagnosis(), Integer.MAX_VALUE));
        heading("Devices, worst first (the MLR leaves outages aside)");
        lines.addAll(TerminalLines.table(ReplayTables.devices(replay.devices())));
        everyRedundancy();
        replay.cells().forEach(this::cell);
        backtest();
        return List.copyOf(lines);
    }

    private void lead() {
        Totals totals = replay.totals();
        lines.addAll(TerminalLines.paragraph(DiagnosisText.headline(replay.headline(target))));
        lines.add("");
        lines.add(ReplayTables.totals(replay));
        lines.add(NumberText.count(totals.sessions(), "session") + ", "
                + NumberText.count(totals.duplicates(), "duplicate") + ", "
                + FigureText.whole(totals.stale()) + " stale, " + FigureText.whole(totals.rejected()) + " rejected"
                + (misfits > 0 ? ", " + NumberText.count(misfits, "payload") + " not in the layout" : ""));
        lines.add("Lost measurements by counters alone, for r = 0 to 9: " + spaced(totals.lostMeasurements()));
        if (totals.lostMeasurements().get(1) > 0) {
            lines.add("The same with the device kit's code in place of repeats: "
                    + spaced(replay.codedLosses().total()));
        }
        if (totals.lostMeasurements().get(0) > 0) {
            lines.add(repair.line());
        }
    }

    private static String spaced(List<Long> counts) {
        return counts.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    private void causes(boolean singly, int most) {
        Diagnosis diagnosis = replay.diagnosis();
        List<String> causes = DiagnosisText.causes(diagnosis, singly ? diagnosis.causes() : diagnosis.summary(), most);
        if (!causes.isEmpty()) {
            heading("Causes, by the share of all frames that they lost");
            lines.addAll(causes);
            if (!diagnosis.unknowable().isEmpty()) {
                lines.addAll(TerminalLines.paragraph(String.join(" ", diagnosis.unknowable())));
            }
        }
    }

    private void everyRedundancy() {
        heading("If every device had the same r"
                + (replay.changed() ? ", with " + replay.change().describe() : ""));
        lines.addAll(TerminalLines.table(ReplayTables.overall(replay)));
    }

    /** Says what the twin would change besides r, where it matters most, or else that it has too little to go on. */
    private void worstCell() {
        if (!replay.cells().isEmpty() && replay.cells().stream().noneMatch(CellReplay::calibrated)) {
            paragraph(replay.cells().get(0).restsOn());
        }
        replay.cells().stream()
                .filter(cell -> cell.calibrated() && !cell.asked().allocation().targetMet())
                .max(Comparator.comparingDouble(cell -> cell.asked().chosen().mlr()
                        * (double) cell.allTime().gaps().expected()))
                .ifPresent(cell -> paragraph(cell.title() + ": " + cell.asked().shortfall()));
    }

    private void cell(CellReplay cell) {
        heading(cell.title() + ": " + NumberText.count(cell.devices().size(), "device") + " at r = "
                + cell.allTime().redundancy());
        // A few stray frames on another spreading factor do not need a screen of figures.
        if (cell.calibrated() || replay.cells().size() == 1) {
            table(ReplayTables.channel(cell));
            table(ReplayTables.culprits(cell.worstDevices()));
            table(ReplayTables.outcomes(replay, cell));
            table(ReplayTables.remedies(cell.asked().remedies()));
        }
        paragraph(cell.restsOn());
        Advice today = cell.today();
        if (replay.changed()) {
            paragraph("Today: " + today.outlook());
            paragraph("With " + replay.change().describe() + ": " + cell.asked().outlook());
        } else {
            paragraph(today.outlook());
        }
    }

    private void backtest() {
        if (backtest != null) {
            heading("Backtest");
            lines.addAll(TerminalLines.table(ReplayTables.backtest(backtest)));
            lines.addAll(TerminalLines.paragraph(ReplayTables.verdict(backtest)));
        }
    }

    private void heading(String text) {
        lines.add("");
        lines.add("== " + TerminalText.printable(text));
    }

    private void table(TextTable grid) {
        if (!grid.rows().isEmpty()) {
            lines.add("");
            lines.addAll(TerminalLines.table(grid));
        }
    }

    private void paragraph(String text) {
        lines.add("");
        lines.addAll(TerminalLines.paragraph(text));
    }
}
