package org.loratwin.connectors.table;

/** A table's dates can be read in two ways, and none of its rows has been passed on. The message is for the user. */
final class AmbiguousDatesException extends RuntimeException {
    AmbiguousDatesException(String message) {
        super(message, null, false, false);
    }
}
