package org.loratwin.app.web;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.kafka.Activity;
import org.loratwin.app.kafka.View;

/** How the service itself is doing, which every view shows. */
record Status(
        String time,
        @Nullable String notice,
        boolean ready,
        @Nullable String problem,
        long lag,
        List<SourceState> sources) {
    static Status of(View view, Service service) {
        Activity activity = view.activity();
        return new Status(
                Iso.time(service.nowMs()),
                service.notice(),
                activity.ready(),
                activity.problem(),
                activity.lag(),
                service.sources());
    }
}
