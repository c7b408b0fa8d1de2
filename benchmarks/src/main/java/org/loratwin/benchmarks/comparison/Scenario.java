package org.loratwin.benchmarks.comparison;

import java.util.List;
import org.loratwin.app.demo.PaperScenario;
import org.loratwin.twin.model.CellModel;
import org.loratwin.twin.model.Interference;
import org.loratwin.twin.model.OutageModel;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * A plant to compare on.
 *
 * @param sensors how many there are in each of its phases, which are equally long
 * @param nearestM the sensors' distances, as its planner would give them
 * @param bursts whether another network sends in bursts on the same channels
 */
record Scenario(
        String name,
        PlantDesign design,
        List<Integer> sensors,
        double nearestM,
        double farthestM,
        double target,
        boolean bursts) {
    private static final PlantDesign LORAWAN =
            PlantDesign.lorawan(9, 2, 120, 2, Placement.distances(30, 60, PathLoss.PAPER), 1);

    static final List<Scenario> ALL = List.of(
            new Scenario("periodic", PlantDesign.PAPER, List.of(100), 44, 57, 0.001, false),
            new Scenario("jittered", PaperScenario.DESIGN, List.of(40), 44, 57, PaperScenario.TARGET, false),
            new Scenario("growing", PaperScenario.DESIGN, PaperScenario.SENSORS, 44, 57, PaperScenario.TARGET, false),
            new Scenario("lorawan", LORAWAN, List.of(150), 30, 60, 0.001, false),
            new Scenario("bursty", LORAWAN, List.of(150), 30, 60, 0.001, true));

    /** Returns the r̃ that {@code allocate} prints for the plant as first installed. */
    int paperChoice() {
        OutageModel outages =
                OutageModel.uniformDistances(nearestM, farthestM, PathLoss.PAPER, design.fadingM(), design.receiver());
        return new CellModel(design.plan(), sensors.get(0), design.channels(), outages, Interference.OVERLAP)
                .allocate(target)
                .rTilde();
    }
}
