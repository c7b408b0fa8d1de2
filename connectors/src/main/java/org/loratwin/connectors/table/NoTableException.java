package org.loratwin.connectors.table;

/** Text cannot be read as a table of frames. The message says what was found instead. */
public final class NoTableException extends RuntimeException {
    NoTableException(String found) {
        super(found, null, false, false);
    }
}
