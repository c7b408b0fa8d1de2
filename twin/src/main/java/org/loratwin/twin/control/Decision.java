package org.loratwin.twin.control;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Limit;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;

/**
 * A change of a cell's r, or the finding that no r meets the target.
 *
 * @param id follows from the cell and {@code sequence}, so that a repeat is recognised
 * @param sequence rises with each request and decision of the cell
 * @param site the site's name
 * @param timeMs on the cell's clock
 * @param observedMlr counted from the evidence at the old r
 * @param predictedMlr at the new r; null for a pin or a release
 * @param outcomes the prediction for every r; empty for a pin or a release
 * @param realTime false if it came from a recording, and must never be acted on
 * @param reason a sentence that an operator can act on
 */
public record Decision(
        String id,
        long sequence,
        String siteId,
        String site,
        int spreadingFactor,
        long timeMs,
        Trigger trigger,
        int from,
        int to,
        int rStar,
        int rMax,
        Limit bindingLimit,
        double target,
        boolean targetMet,
        Rate observedMlr,
        long evidenceFrames,
        int devices,
        @Nullable Double predictedMlr,
        List<Outcome> outcomes,
        List<Remedy> remedies,
        String restsOn,
        long seed,
        boolean realTime,
        String reason) {
    public static final Comparator<Decision> OLDEST_FIRST = Comparator.comparingLong(Decision::timeMs)
            .thenComparing(Decision::siteId)
            .thenComparingInt(Decision::spreadingFactor)
            .thenComparingLong(Decision::sequence);

    public CellId cell() {
        return new CellId(siteId, spreadingFactor);
    }
}
