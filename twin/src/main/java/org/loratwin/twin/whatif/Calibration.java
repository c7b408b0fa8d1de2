package org.loratwin.twin.whatif;

import java.util.List;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.simulator.Sender;

/** The twin of one cell. Its answers follow from the snapshot and the seed alone, and any thread may ask for them. */
public interface Calibration extends JointCheck {
    /** Returns the prediction for the cell as it is. */
    Prediction prediction();

    /** Returns what every r would lose and cost after a change; with {@link DeploymentChange#NONE}, the prediction's outcomes. */
    default WhatIf whatIf(DeploymentChange change) {
        return whatIf(change, List.of());
    }

    /** Returns the same if other cells' devices join this cell's on the air. */
    WhatIf whatIf(DeploymentChange change, List<CoChannelCell> coChannelCells);

    /** Returns the devices that are in the cell now, as they would disturb another cell after a change. */
    List<Sender> senders(DeploymentChange change, int r, long seed);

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
