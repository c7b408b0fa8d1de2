package org.loratwin.app.paper;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loratwin.app.cli.Json;
import org.loratwin.app.paper.Charts.Series;
import org.loratwin.connectors.csv.CsvOutput;

/** A table or figure, which becomes a CSV file and an SVG file of that name. */
record Exhibit(String name, List<String> columns, List<List<Object>> rows, String svg) {
    private static final Series FORMULA = new Series("The paper's formula, ρ^(r+1)", Point::mlrIndependent);
    private static final Series COUNTED = new Series("Counted", Point::mlr);
    private static final String FITTED = String.join(" ", Scheme.FITTED);
    private static final String NAMES =
            "Redundancy: NR none, MR maximum, CR calculated. Fading model: CF correct, IF incorrect. Distances: UD uniform, ED equal.";
    private static final String NESTED = "Strictly periodic sensors. Schemes that choose the same r coincide.";

    static List<Exhibit> all(Study study) {
        return Stream.of(
                        Stream.of(tableOne(study)),
                        Study.TARGETS.stream().map(target -> mlr(target, Study.at(target, study.plant()))),
                        Stream.of(energy(study.plant()), largeArea(study.largeArea())))
                .flatMap(Function.identity())
                .toList();
    }

    private static Exhibit tableOne(Study study) {
        return new Exhibit(
                "table-1",
                List.of("sensors", "scheme", "rStar", "rTilde", "assumptions"),
                study.tableOne().stream()
                        .map(row -> List.<Object>of(row.sensors(), row.scheme(), row.rStar(), row.rTilde(), FITTED))
                        .toList(),
                Sheet.ofTable(
                        "Table I: r* / r̃ for a target of " + Study.STRICT_TARGET,
                        study.tableOneCells(),
                        Scheme.FITTED));
    }

    private static Exhibit mlr(double target, List<Point> points) {
        return of(
                "mlr-" + target,
                points,
                Sheet.ofCharts(
                        "Measurement loss rate for a target of " + target,
                        Stream.of(FORMULA, COUNTED)
                                .map(figure -> Charts.bySensors(figure, points, Charts.mlrAxis(points)))
                                .toList(),
                        List.of(NAMES, NESTED + " Both charts are of the same simulated frames.", FITTED)));
    }

    private static Exhibit energy(List<Point> points) {
        return of(
                "energy",
                points,
                Sheet.ofCharts(
                        "Energy per delivered measurement, with losses counted",
                        Study.TARGETS.stream()
                                .map(target -> Charts.bySensors(
                                        new Series("Target " + target, Point::energyMj),
                                        Study.at(target, points),
                                        Charts.energyAxis(points)))
                                .toList(),
                        List.of(NAMES, NESTED, FITTED)));
    }

    private static Exhibit largeArea(List<Point> all) {
        List<Point> points = Study.at(Study.STRICT_TARGET, all);
        List<Series> energies = List.of(
                new Series(FORMULA.name(), Point::energyIndependentMj), new Series(COUNTED.name(), Point::energyMj));
        return of(
                "large-area",
                all,
                Sheet.ofCharts(
                        Study.LARGE_AREA_SENSORS + " sensors on 30 m × 30 m, for a target of " + Study.STRICT_TARGET,
                        List.of(
                                Charts.byScheme("Loss", List.of(FORMULA, COUNTED), points, Charts.mlrAxis(points)),
                                Charts.byScheme("Energy", energies, points, Charts.energyAxis(points))),
                        List.of(
                                NAMES,
                                "The paper does not say where the area lies: here both coordinates run from 30 to 60 m.",
                                FITTED)));
    }

    private static Exhibit of(String name, List<Point> points, String svg) {
        TypeReference<LinkedHashMap<String, Object>> fields = new TypeReference<>() {};
        List<LinkedHashMap<String, Object>> rows = points.stream()
                .map(point -> Json.MAPPER.convertValue(point, fields))
                .toList();
        return new Exhibit(
                name,
                List.copyOf(rows.get(0).keySet()),
                rows.stream().map(row -> List.copyOf(row.values())).toList(),
                svg);
    }

    /** Writes both files into a folder, and returns them. */
    List<Path> write(Path folder) throws IOException {
        Path table = folder.resolve(name + ".csv");
        try (CsvOutput csv = new CsvOutput(Files.newBufferedWriter(table))) {
            csv.row(columns.toArray());
            rows.forEach(row -> csv.row(row.toArray()));
        }
        return List.of(table, Files.writeString(folder.resolve(name + ".svg"), svg + "\n"));
    }
}
