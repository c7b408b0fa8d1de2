package org.loratwin.twin.whatif;

import java.util.List;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;

/** The twin of one cell. Its answers follow from the snapshot and the seed alone, and any thread may ask for them. */
public interface Calibration extends JointCheck {
    /** Returns the prediction for the cell as it is. */
    Prediction prediction();

    /** Returns what every r would lose and cost after a change; with {@link DeploymentChange#NONE}, the prediction's outcomes. */
    WhatIf whatIf(DeploymentChange change);

    /** Returns the same with those cells on the air, in place of the ones that it was calibrated among. */
    WhatIf whatIf(DeploymentChange change, List<CoChannelCell> coChannelCells);

    /** Returns the outcomes of a change that keeps every gateway, with no search for remedies. */
    List<Outcome> outcomes(DeploymentChange change, List<CoChannelCell> coChannelCells);

    /** Returns the devices that are in the cell now, as they disturb other cells. */
    CellTraffic traffic();

    /** Returns what counting the gaps of as much traffic again would give for r, if the frames stay as they are. */
    Rate recount(int r);

    /** Returns the MLR that the cell's own fading and collisions give for r at today's airtime, or NaN if unknown. */
    double explained(int r);

    /** Returns the recorded gaps that stand for the cell as it is now. */
    GapCounts evidence();

    /** Returns when the cell's load last changed by enough to matter; the least long if it never did. */
    long steadySinceMs();

    /** Returns false if there was too little to calibrate on, so that the paper's model answers. */
    boolean calibrated();
}
