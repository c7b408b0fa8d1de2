package org.loratwin.connectors.source;

/** A connection that brings events by itself, and mends itself when it breaks. */
public interface Source extends AutoCloseable {
    SourceHealth health();

    /** Stores what it has taken, and disconnects. */
    @Override
    void close();
}
