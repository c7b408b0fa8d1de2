package org.loratwin.app.paper;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cli.Progress;
import org.loratwin.app.cli.TerminalTable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.planning.Flags;
import org.loratwin.twin.NumberText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The paper's results, recomputed. */
@Command(
        name = "paper",
        sortOptions = false,
        description = "Recompute the paper's Table I and figures, as SVG and CSV.")
public final class PaperCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the files (default: loratwin-paper).")
    private Path folder = Path.of("loratwin-paper");

    @Option(names = "--runs", paramLabel = "N", description = "Runs of three hours for each point (default: 400).")
    private int runs = 400;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same result (default: 1).")
    private long seed = 1;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        Flags.between("--runs", runs, 1, 1_000_000);
        List<String> files = new ArrayList<>();
        PaperResults study;
        try (Progress progress = new Progress("Simulating", PaperResults.steps())) {
            Files.createDirectories(folder);
            AtomicLong done = new AtomicLong();
            study = PaperResults.run(runs, seed, () -> progress.stepTo(done.incrementAndGet()));
            for (PaperFigure exhibit : PaperFigure.all(study)) {
                exhibit.write(folder).forEach(file -> files.add(file.toString()));
            }
        } catch (IOException e) {
            throw Flags.unwritable("--out", folder, e);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(
                    out,
                    new Document(
                            String.join(" ", PaperMethod.FITTED),
                            study.tableOne(),
                            study.claims(),
                            study.plant(),
                            study.largeArea(),
                            files));
        } else {
            print(out, study);
            out.println("Wrote " + NumberText.count(files.size(), "file") + " to "
                    + TerminalText.printable(folder.toString()) + ".");
        }
    }

    record Document(
            String assumptions,
            List<PaperResults.Choice> table,
            PaperResults.Claims claims,
            List<MethodResult> points,
            List<MethodResult> largeArea,
            List<String> files) {}

    private static void print(PrintWriter out, PaperResults study) {
        out.println("Table I: r* / r̃ for a target of " + PaperResults.STRICT_TARGET);
        List<List<String>> cells = study.tableOneCells();
        TerminalTable table = new TerminalTable(cells.get(0).toArray(String[]::new));
        cells.stream().skip(1).forEach(row -> table.add(row.toArray()));
        table.print(out);
        PaperMethod.FITTED.forEach(out::println);
        out.println();
        PaperResults.Claims claims = study.claims();
        TerminalTable gains = new TerminalTable("The most that CR-CF-UD gains", "by ρ^(r+1)", "counted");
        gains.add(
                "MLR against NR, in orders of magnitude",
                NumberText.significant(claims.ordersOfMagnitudeIndependent()),
                NumberText.significant(claims.ordersOfMagnitude()));
        gains.add(
                "energy against MR",
                NumberText.percent(claims.energySavedIndependent()),
                NumberText.percent(claims.energySaved()));
        gains.print(out);
        out.println("The paper's ρ^(r+1) assumes independent losses, which strictly periodic sensors do not have.");
        out.println("Its formula for interference also counts too few interferers: compare 'allocate --model paper'.");
        out.println();
    }
}
