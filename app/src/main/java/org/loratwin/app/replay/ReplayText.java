package org.loratwin.app.replay;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalTable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.report.FigureText;
import org.loratwin.app.report.ReplayTables;
import org.loratwin.app.report.TextTable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.Replay;

/** A replay on a terminal. The advice comes last, since the table of devices can fill many screens. */
final class ReplayText {
    private static final int WIDTH = 100;

    private final PrintWriter out;

    ReplayText(PrintWriter out) {
        this.out = out;
    }

    void print(Replay replay, @Nullable Backtest backtest, long misfits) {
        totals(replay, misfits);
        heading("Devices, worst first (the MLR leaves outages aside)");
        table(ReplayTables.devices(replay.devices()));
        if (replay.cells().size() > 1) {
            heading("All cells together"
                    + (replay.changed() ? ", with " + replay.change().describe() : ""));
            table(outcomes(replay, replay.overall(CellReplay::asked), replay.overall(CellReplay::today)));
        }
        // The busiest cell stays on the screen.
        for (int i = replay.cells().size() - 1; i >= 0; i--) {
            cell(replay, replay.cells().get(i));
        }
        if (backtest != null) {
            heading("Backtest");
            table(ReplayTables.backtest(backtest));
            paragraph(ReplayTables.verdict(backtest));
        }
    }

    private void totals(Replay replay, long misfits) {
        Totals totals = replay.totals();
        out.println(ReplayTables.totals(replay));
        out.println(NumberText.count(totals.sessions(), "session") + ", "
                + NumberText.count(totals.duplicates(), "duplicate") + ", "
                + FigureText.whole(totals.stale()) + " stale, " + FigureText.whole(totals.rejected()) + " rejected"
                + (misfits > 0 ? ", " + NumberText.count(misfits, "payload") + " not in the layout" : ""));
        out.println("Lost measurements by counters alone, for r = 0 to 9: "
                + totals.lostMeasurements().stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }

    private void cell(Replay replay, CellReplay cell) {
        heading(cell.title() + ": " + NumberText.count(cell.devices().size(), "device") + " at r = "
                + cell.allTime().redundancy());
        // A few stray frames on another spreading factor do not need a screen of figures.
        if (cell.calibrated() || replay.cells().size() == 1) {
            table(ReplayTables.channel(cell));
            table(ReplayTables.culprits(cell.worstDevices()));
            table(outcomes(replay, cell.asked().outcomes(), cell.today().outcomes()));
            table(ReplayTables.remedies(cell.asked().remedies()));
        }
        paragraph(cell.restsOn());
        if (replay.changed()) {
            paragraph("Today: " + cell.today().reason());
            paragraph("With " + replay.change().describe() + ": " + cell.asked().reason());
        } else {
            paragraph(cell.today().reason());
        }
    }

    private static TextTable outcomes(Replay replay, List<Outcome> asked, List<Outcome> today) {
        return replay.changed() ? ReplayTables.outcomes(asked, today) : ReplayTables.outcomes(today);
    }

    private void heading(String text) {
        out.println();
        out.println("== " + TerminalText.printable(text));
    }

    private void table(TextTable grid) {
        if (!grid.rows().isEmpty()) {
            TerminalTable table = new TerminalTable(grid.headings().toArray(String[]::new));
            grid.rows().forEach(row -> table.add(row.toArray()));
            out.println();
            table.print(out);
        }
    }

    private void paragraph(String text) {
        out.println();
        out.println(TerminalText.printable(text)
                .replaceAll("(.{1," + WIDTH + "})(?: (?![%=]|(?<== ))|$)", "$1\n")
                .stripTrailing());
    }
}
