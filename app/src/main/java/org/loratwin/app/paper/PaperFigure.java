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
record PaperFigure(String name, List<String> columns, List<List<Object>> rows, String svg) {
    private static final Series FORMULA = new Series("The paper's formula, ρ^(r+1)", MethodResult::mlrIndependent);
    private static final Series COUNTED = new Series("Counted", MethodResult::mlr);
    private static final String FITTED = String.join(" ", PaperMethod.FITTED);
    private static final String NAMES =
            "Redundancy: NR none, MR maximum, CR calculated. Fading model: CF correct, IF incorrect. Distances: UD uniform, ED equal.";
    private static final String NESTED = "Strictly periodic sensors. Schemes that choose the same r coincide.";

    static List<PaperFigure> all(PaperResults study) {
        return Stream.of(
                        Stream.of(tableOne(study)),
                        PaperResults.TARGETS.stream()
                                .map(target -> mlr(target, PaperResults.at(target, study.plant()))),
                        Stream.of(energy(study.plant()), largeArea(study.largeArea())))
                .flatMap(Function.identity())
                .toList();
    }

    private static PaperFigure tableOne(PaperResults study) {
        return new PaperFigure(
                "table-1",
                List.of("sensors", "scheme", "rStar", "rTilde", "assumptions"),
                study.tableOne().stream()
                        .map(row -> List.<Object>of(row.sensors(), row.scheme(), row.rStar(), row.rTilde(), FITTED))
                        .toList(),
                SvgPage.ofTable(
                        "Table I: r* / r̃ for a target of " + PaperResults.STRICT_TARGET,
                        study.tableOneCells(),
                        PaperMethod.FITTED));
    }

    private static PaperFigure mlr(double target, List<MethodResult> points) {
        return of(
                "mlr-" + target,
                points,
                SvgPage.ofCharts(
                        "Measurement loss rate for a target of " + target,
                        Stream.of(FORMULA, COUNTED)
                                .map(figure -> Charts.bySensors(figure, points, Charts.mlrAxis(points)))
                                .toList(),
                        List.of(NAMES, NESTED + " Both charts are of the same simulated frames.", FITTED)));
    }

    private static PaperFigure energy(List<MethodResult> points) {
        return of(
                "energy",
                points,
                SvgPage.ofCharts(
                        "Energy per delivered measurement, with losses counted",
                        PaperResults.TARGETS.stream()
                                .map(target -> Charts.bySensors(
                                        new Series("Target " + target, MethodResult::energyMj),
                                        PaperResults.at(target, points),
                                        Charts.energyAxis(points)))
                                .toList(),
                        List.of(NAMES, NESTED, FITTED)));
    }

    private static PaperFigure largeArea(List<MethodResult> all) {
        List<MethodResult> points = PaperResults.at(PaperResults.STRICT_TARGET, all);
        List<Series> energies = List.of(
                new Series(FORMULA.name(), MethodResult::energyIndependentMj),
                new Series(COUNTED.name(), MethodResult::energyMj));
        return of(
                "large-area",
                all,
                SvgPage.ofCharts(
                        PaperResults.LARGE_AREA_SENSORS + " sensors on 30 m × 30 m, for a target of "
                                + PaperResults.STRICT_TARGET,
                        List.of(
                                Charts.byScheme("Loss", List.of(FORMULA, COUNTED), points, Charts.mlrAxis(points)),
                                Charts.byScheme("Energy", energies, points, Charts.energyAxis(points))),
                        List.of(
                                NAMES,
                                "The paper does not say where the area lies: here both coordinates run from 30 to 60 m.",
                                FITTED)));
    }

    private static PaperFigure of(String name, List<MethodResult> points, String svg) {
        TypeReference<LinkedHashMap<String, Object>> fields = new TypeReference<>() {};
        List<LinkedHashMap<String, Object>> rows = points.stream()
                .map(point -> Json.MAPPER.convertValue(point, fields))
                .toList();
        return new PaperFigure(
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
