package org.loratwin.app.api;

/** What a route lets its caller do. */
public enum Access {
    /** The page's own files and the probes, which hold no data. */
    OPEN,
    INGEST,
    READ,
    CHANGE
}
