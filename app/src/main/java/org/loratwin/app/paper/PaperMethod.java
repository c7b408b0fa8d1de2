package org.loratwin.app.paper;

import java.util.List;
import org.loratwin.app.planning.LengthRange;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.model.CellModel;
import org.loratwin.twin.model.Interference;
import org.loratwin.twin.model.OutageModel;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * The five ways of choosing r that the paper compares (its section VI).
 *
 * <p>The paper gives no sensitivity. The calculated schemes use the one that we fitted to Table I, and its
 * equal-distance column also needs a capture ratio of 1. The simulation knows of neither.
 */
enum PaperMethod {
    /** No redundancy. */
    NR,
    /** Maximum redundancy. */
    MR,
    /** Calculated, with the correct fading and uniform distances. */
    CR_CF_UD,
    /** Calculated, with an incorrect fading and uniform distances. */
    CR_IF_UD,
    /** Calculated, with the correct fading and equal distances. */
    CR_CF_ED;

    static final List<PaperMethod> CALCULATED = List.of(CR_CF_UD, CR_IF_UD, CR_CF_ED);
    static final List<String> FITTED = List.of(
            "Reproduced under fitted assumptions: a sensitivity of -125.5 dBm,",
            "which the paper does not give, and for CR-CF-ED a capture ratio of 1.");

    private static final Receiver FITTED_RECEIVER = new Receiver(-125.5, Receiver.PAPER.captureRatio());
    private static final double INCORRECT_M = 1.5;

    String label() {
        return name().replace('_', '-');
    }

    /** Returns the scheme's r* and r̃ for a gateway that believes in those distances. */
    Allocation allocate(int sensors, double target, LengthRange distances) {
        PlantDesign plant = PlantDesign.PAPER;
        Allocation calculated = new CellModel(
                        plant.plan(), sensors, plant.channels(), outages(distances), Interference.PAPER)
                .allocate(target);
        if (CALCULATED.contains(this)) {
            return calculated;
        }
        int r = this == NR ? 0 : calculated.rMax();
        return new Allocation(calculated.rMax(), calculated.bindingLimit(), r, r, false);
    }

    private OutageModel outages(LengthRange distances) {
        double m = this == CR_IF_UD ? INCORRECT_M : PlantDesign.PAPER.fadingM();
        return this == CR_CF_ED
                ? OutageModel.equalDistances(
                        PathLoss.PAPER.meanPowerDbm(distances.middleM()),
                        m,
                        new Receiver(FITTED_RECEIVER.sensitivityDbm(), 1))
                : OutageModel.uniformDistances(distances.fromM(), distances.toM(), PathLoss.PAPER, m, FITTED_RECEIVER);
    }
}
