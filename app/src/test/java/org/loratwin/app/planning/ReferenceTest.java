package org.loratwin.app.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.model.CellModel;
import org.loratwin.twin.model.Interference;
import org.loratwin.twin.model.OutageModel;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.simulator.Experiment;
import org.loratwin.twin.simulator.ExperimentResult;
import org.loratwin.twin.simulator.PlantDesign;

/** Holds the model and the simulator against an independent implementation. */
class ReferenceTest {
    private static final int RUNS = 60;
    private static final double STANDARD_ERRORS = 3.5;

    private static CellModel model(JsonNode row, int sensors) {
        String scheme = row.path("scheme").asText("CR-CF-UD");
        boolean equal = scheme.endsWith("ED");
        OutageModel outages = OutageModel.uniformDistances(
                equal ? 50.5 : 44,
                equal ? 50.5 : 57,
                PathLoss.PAPER,
                scheme.contains("IF") ? 1.5 : 1,
                new Receiver(row.get("sensitivityDbm").asDouble(), 4));
        return new CellModel(
                PlantDesign.PAPER.plan(),
                sensors,
                3,
                outages,
                Interference.valueOf(row.get("model").asText().toUpperCase(Locale.ROOT)));
    }

    @Test
    void everyAirtimeMatches() throws IOException {
        assertThat(Reference.get("airtimeMsSf10ByPayloadBytes").properties())
                .hasSize(11)
                .allSatisfy(row -> assertThat(Modulation.of(10).airtimeMs(Integer.parseInt(row.getKey())))
                        .isCloseTo(row.getValue().asDouble(), within(1e-9)));
    }

    @Test
    void everyFrameLossMatchesWithinOnePercent() throws IOException {
        assertThat(Reference.get("frameLoss"))
                .hasSize(18)
                .allSatisfy(row -> assertThat(model(row, row.get("sensors").asInt())
                                .frameLoss(row.get("redundancy").asInt()))
                        .isCloseTo(row.get("frameLoss").asDouble(), withinPercentage(1)));
    }

    @Test
    void everyAllocationMatches() throws IOException {
        JsonNode sensors = Reference.get("sensors");
        assertThat(Reference.get("allocation")).hasSize(12).allSatisfy(row -> {
            for (int i = 0; i < sensors.size(); i++) {
                Allocation choice = model(row, sensors.get(i).asInt())
                        .allocate(row.get("target").asDouble());
                assertThat(List.of(choice.rStar(), choice.rTilde()))
                        .as("%s sensors", sensors.get(i))
                        .containsExactly(
                                row.get("rStar").get(i).asInt(),
                                row.get("rTilde").get(i).asInt());
            }
        });
    }

    @Test
    void everySimulationMatchesWithinTheSamplingErrorOfBothSides() throws IOException {
        JsonNode rows = Reference.get("simulation");
        assertThat(rows).hasSize(36).allSatisfy(row -> {
            PlantDesign design =
                    PlantDesign.PAPER.withJitter(row.get("jitterSeconds").asDouble());
            ExperimentResult ours = new Experiment(
                            design,
                            row.get("sensors").asInt(),
                            row.get("redundancy").asInt(),
                            3 * 3600,
                            RUNS,
                            1)
                    .run(2, () -> {});
            // The error of a handful of losses is itself a poor estimate, so one short burst more is allowed.
            assertThat(ours.mlr().value())
                    .isCloseTo(row.get("mlr").asDouble(), within(allowed(row, "mlr") + 2.0 / ours.measurements()));
            // At r = 0 the MLR is the frame loss; longer frames vary a little more.
            JsonNode plain = rows.valueStream()
                    .filter(other -> other.get("sensors").equals(row.get("sensors"))
                            && other.get("jitterSeconds").equals(row.get("jitterSeconds")))
                    .findFirst()
                    .orElseThrow();
            assertThat(ours.frameLoss())
                    .isCloseTo(row.get("frameLoss").asDouble(), within(1.2 * allowed(plain, "frameLoss")));
        });
    }

    /** Our runs vary as the reference's do. It gives the MLR to three digits, and the frame loss to four places. */
    private static double allowed(JsonNode row, String figure) {
        double both = row.get("mlrStandardError").asDouble()
                * Math.sqrt(1 + row.get("runs").asDouble() / RUNS);
        double rounding = figure.equals("mlr")
                ? 0.005 * Math.pow(10, Math.floor(Math.log10(row.get("mlr").asDouble())))
                : 5e-5;
        return STANDARD_ERRORS * both + rounding;
    }
}
