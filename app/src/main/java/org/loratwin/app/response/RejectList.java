package org.loratwin.app.response;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.frame.Reject;

/** The latest rejects, newest first, and the number of all. */
public record RejectList(long total, List<RejectRow> items) {
    record RejectRow(String source, long line, String reason, String excerpt) {}

    public static RejectList of(NetworkView view) {
        List<Reject> latest = new ArrayList<>(view.recentRejects());
        Collections.reverse(latest);
        return new RejectList(
                view.totals().rejected(),
                latest.stream()
                        .map(one -> new RejectRow(one.source(), one.line(), one.reason(), one.excerpt()))
                        .toList());
    }
}
