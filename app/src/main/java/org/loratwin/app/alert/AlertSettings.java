package org.loratwin.app.alert;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.Sink;
import org.loratwin.twin.alert.AlertKind;

/**
 * The configuration's alerts. Without a channel, none is looked for.
 *
 * @param dashboard where readers reach the dashboard; null for the address that it listens on
 * @param downAfter how long a source or a sink may be down without an alert
 */
public record AlertSettings(@Nullable URI dashboard, Duration downAfter, List<AlertChannel> channels) {
    /** One place that alerts of some kinds are sent to. */
    public record AlertChannel(String name, Set<AlertKind> kinds, Supplier<Sink<AlertMessage>> factory) {
        /** Returns its name among the sinks, none of which can have a slash in its own. */
        public String sinkName() {
            return "alerts/" + name;
        }
    }
}
