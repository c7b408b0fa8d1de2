package org.loratwin.twin.site;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DecisionContext;

/**
 * The twin's answer to one request.
 *
 * @param decided true only from format version 1, whose twin wrote a decision onto the control topic itself
 * @param forecast null if no prediction could be made
 */
public record TwinAnswer(
        CellId cell,
        long sequence,
        boolean decided,
        @Nullable CellPrediction forecast) {
    public static TwinAnswer to(DecisionContext request, @Nullable CellPrediction forecast) {
        return new TwinAnswer(request.cell(), request.sequence(), false, forecast);
    }
}
