package org.loratwin.app.replay;

import java.util.function.Consumer;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;

/** Counts the frames whose payloads do not fit the layout, and tells of the first few. */
final class MisfitLog implements Monitor.Listener {
    private static final int MOST_TOLD = 10;

    private final Consumer<String> warn;
    private long count;

    MisfitLog(Consumer<String> warn) {
        this.warn = warn;
    }

    @Override
    public void misfit(Uplink uplink, String reason) {
        if (++count <= MOST_TOLD) {
            warn.accept("frame " + uplink.counter() + " of " + uplink.device().name()
                    + " is counted, but its payload does not fit the layout: " + reason);
        }
    }

    long count() {
        return count;
    }
}
