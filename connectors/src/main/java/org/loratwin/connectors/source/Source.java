package org.loratwin.connectors.source;

import java.util.List;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.warning.Warning;

/** A connection that brings events by itself, and mends itself when it breaks. */
public interface Source extends AutoCloseable {
    SourceHealth health();

    /** Returns its recent blind spans, oldest first. A source that queues has none. */
    default List<BlindSpan> blindSpans() {
        return List.of();
    }

    default List<Warning> warnings() {
        return List.of();
    }

    /** Stores what it has taken, and disconnects. */
    @Override
    void close();
}
