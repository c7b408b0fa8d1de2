package org.loratwin.app.output;

import java.util.List;
import org.loratwin.twin.predict.Remedy;

/** A change other than r, with the best r after it and the loss at that r. */
public record RemedyJson(String change, int r, double mlr, boolean targetMet) {
    public static List<RemedyJson> of(List<Remedy> remedies) {
        return remedies.stream()
                .map(remedy -> new RemedyJson(remedy.change(), remedy.r(), remedy.mlr(), remedy.targetMet()))
                .toList();
    }
}
