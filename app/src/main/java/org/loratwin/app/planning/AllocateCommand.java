package org.loratwin.app.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.model.CellModel;
import org.loratwin.twin.model.Interference;
import org.loratwin.twin.model.OutageModel;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.PlantDesign;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The paper's procedure for a planned plant. */
@Command(
        name = "allocate",
        sortOptions = false,
        sortSynopsis = false,
        abbreviateSynopsis = true,
        description = "Choose r for a planned plant by the paper's procedure.")
public final class AllocateCommand implements Runnable {
    private static final double DEFAULT_TARGET = 0.001;

    @Spec
    private CommandSpec spec;

    @Option(names = "--target", paramLabel = "P", description = "The MLR to stay at or below (default: 0.001).")
    private @Nullable Double target;

    @Option(
            names = "--target-energy",
            paramLabel = "MJ",
            description = "Choose by the energy per delivered measurement instead.")
    private @Nullable Double targetEnergyMj;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "overlap counts every overlapping frame; paper is the formula as printed (default: overlap).")
    private Interference interference = Interference.OVERLAP;

    @Option(
            names = "--distance",
            paramLabel = "M[:M]",
            description =
                    "The sensors' distances, uniform in a range or all equal (default: 44:57, or its like in --area).")
    private @Nullable String distance;

    @Option(names = "--max-sensors", description = "Also find the most sensors that meet the target.")
    private boolean maxSensors;

    @Mixin
    private TableOptions table;

    @Mixin
    private PlantOptions plant;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        CellAllocation.Goal goal = goal();
        List<PlantOptions.Cell> cells = plant.cells();
        LengthRange distances =
                distance == null ? plant.area().roughDistances() : LengthRange.parse("--distance", distance, false);
        if (table.asked()) {
            printTable(out, cells, goal);
            return;
        }
        List<CellAllocation> allocations =
                cells.stream().map(cell -> allocate(cell, distances, goal)).toList();
        if (json) {
            ObjectNode document = allocations.size() == 1 ? allocations.get(0).json() : Json.MAPPER.createObjectNode();
            document.put(
                    "targetMet",
                    allocations.stream().allMatch(cell -> cell.choice().targetMet()));
            document.putArray("cells")
                    .addAll(allocations.stream().map(CellAllocation::json).toList());
            Json.print(out, document);
            return;
        }
        for (int i = 0; i < allocations.size(); i++) {
            out.print(i == 0 ? "" : System.lineSeparator());
            allocations.get(i).print(out);
        }
        plant.noteSensitivity(out);
    }

    private CellAllocation.Goal goal() {
        if (targetEnergyMj != null && target != null) {
            throw new BadInputException("--target and --target-energy exclude each other; give one");
        }
        if (targetEnergyMj != null) {
            return new CellAllocation.Goal(true, Flags.between("--target-energy", targetEnergyMj, 0.001, 1e9));
        }
        double mlr = target == null ? DEFAULT_TARGET : target;
        if (!(mlr > 0 && mlr < 1)) {
            throw Flags.refusal("--target", "above 0 and below 1", Flags.plain(mlr));
        }
        return new CellAllocation.Goal(false, mlr);
    }

    private CellAllocation allocate(PlantOptions.Cell cell, LengthRange distances, CellAllocation.Goal goal) {
        PathLoss pathLoss = plant.pathLoss();
        PlantDesign design = cell.design();
        if (distance != null && !plant.hasArea()) {
            design = design.withPlacement(Placement.distances(distances.fromM(), distances.toM(), pathLoss));
        }
        OutageModel outages = OutageModel.uniformDistances(
                distances.fromM(), distances.toM(), pathLoss, design.fadingM(), design.receiver());
        CellModel model = new CellModel(design.plan(), cell.sensors(), design.channels(), outages, interference);
        return CellAllocation.of(new PlantOptions.Cell(design, cell.sensors()), model, goal, maxSensors);
    }

    private void printTable(PrintWriter out, List<PlantOptions.Cell> cells, CellAllocation.Goal goal) {
        List<TableOptions.Row> rows = cells.stream()
                .flatMap(cell -> table.rows(cell.design(), plant.pathLoss(), interference, goal).stream())
                .toList();
        if (json) {
            Json.print(out, Map.of("table", rows));
        } else {
            TableOptions.printCsv(out, rows);
        }
    }
}
