package org.loratwin.app.web;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loratwin.app.kafka.View;
import org.loratwin.twin.ledger.Reject;

/** The latest rejects, newest first, and the number of all. */
record Rejects(long total, List<Reject> items) {
    static Rejects of(View view) {
        List<Reject> latest = new ArrayList<>(view.recentRejects());
        Collections.reverse(latest);
        return new Rejects(view.totals().rejected(), latest);
    }
}
