package org.loratwin.app.web;

/** What a route lets its caller do. */
enum Access {
    /** The page's own files and the probes, which hold no data. */
    OPEN,
    INGEST,
    READ,
    CHANGE
}
