package org.loratwin.app.response;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.readmodel.InstanceActivity;
import org.loratwin.app.readmodel.NetworkView;

/** How the service itself is doing, which every view shows. */
public record ServiceStatus(
        String time,
        @Nullable String notice,
        boolean ready,
        @Nullable String problem,
        long lag,
        List<SourceState> sources,
        List<SinkState> sinks) {
    public static ServiceStatus of(NetworkView view, ServiceHost service) {
        InstanceActivity activity = view.activity();
        return new ServiceStatus(
                IsoTimes.time(service.nowMs()),
                service.notice(),
                activity.ready(),
                activity.problem(),
                activity.lag(),
                service.sources(),
                service.sinks());
    }
}
