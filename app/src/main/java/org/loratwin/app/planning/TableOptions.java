package org.loratwin.app.planning;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.model.CellModel;
import org.loratwin.twin.model.Interference;
import org.loratwin.twin.model.LookupTable;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.simulator.PlantDesign;
import picocli.CommandLine.Option;

/** The flags that ask for the paper's lookup table, and its rows. */
final class TableOptions {
    private static final int MOST_STEPS = 300;

    @Option(names = "--table", description = "Print the lookup table of r̃ by distance and number of sensors, as CSV.")
    private boolean asked;

    @Option(
            names = "--table-distances",
            paramLabel = "FROM:TO:STEP",
            description = "The table's distances in metres (default: 20:100:10).")
    private @Nullable String distances;

    @Option(
            names = "--table-sensors",
            paramLabel = "FROM:TO:STEP",
            description = "The table's numbers of sensors (default: 20:200:20).")
    private @Nullable String sensors;

    record Row(
            int spreadingFactor,
            double distanceM,
            double meanPowerDbm,
            int sensors,
            int rStar,
            int rTilde,
            boolean targetMet) {}

    boolean asked() {
        return asked || distances != null || sensors != null;
    }

    List<Row> rows(PlantDesign design, PathLoss pathLoss, Interference interference, CellAllocation.Goal goal) {
        double[] metres = steps("--table-distances", Objects.requireNonNullElse(distances, "20:100:10"), false);
        double[] counts = steps("--table-sensors", Objects.requireNonNullElse(sensors, "20:200:20"), true);
        LookupTable table = new LookupTable(
                design.plan(), design.channels(), design.fadingM(), design.receiver(), interference, goal.value());
        List<Row> rows = new ArrayList<>();
        for (double distance : metres) {
            double power = pathLoss.meanPowerDbm(distance);
            CellModel model = table.model(power, 1);
            for (double count : counts) {
                Allocation entry = goal.allocate(model.withSensors((int) count));
                rows.add(new Row(
                        design.plan().modulation().spreadingFactor(),
                        distance,
                        power,
                        (int) count,
                        entry.rStar(),
                        entry.rTilde(),
                        entry.targetMet()));
            }
        }
        return rows;
    }

    static void printCsv(PrintWriter out, List<Row> rows) {
        out.println("spreadingFactor,distanceM,meanPowerDbm,sensors,rStar,rTilde,targetMet");
        for (Row row : rows) {
            out.printf(
                    Locale.ROOT,
                    "%d,%s,%.2f,%d,%d,%d,%b%n",
                    row.spreadingFactor,
                    Flags.plain(row.distanceM),
                    row.meanPowerDbm,
                    row.sensors,
                    row.rStar,
                    row.rTilde,
                    row.targetMet);
        }
    }

    private static double[] steps(String flag, String text, boolean whole) {
        double[] parts = Flags.numbers(text);
        boolean sound = parts.length == 3
                && parts[0] <= parts[1]
                && Arrays.stream(parts)
                        .allMatch(part ->
                                part > 0 && part <= PlantOptions.MOST_SENSORS && (!whole || part == Math.rint(part)))
                && (parts[1] - parts[0]) / parts[2] <= MOST_STEPS;
        if (!sound) {
            throw Flags.refusal(
                    flag,
                    "FROM:TO:STEP in " + (whole ? "whole " : "") + "numbers above 0, rising in at most " + MOST_STEPS
                            + " steps",
                    "'" + text + "'");
        }
        int steps = (int) ((parts[1] - parts[0]) / parts[2] + 1e-9);
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> parts[0] + i * parts[2])
                .toArray();
    }
}
